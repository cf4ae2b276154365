//! The console's signals, for a VM that has the process to itself.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, OnceLock};

use windows_sys::Win32::System::Console::{CTRL_C_EVENT, SetConsoleCtrlHandler};

static FLAG: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static TIDY: OnceLock<Box<dyn Fn() + Send + Sync>> = OnceLock::new();

/// The system runs this on a thread of its own, and ends the process if it gives 0.
extern "system" fn handle(event: u32) -> i32 {
    if event == CTRL_C_EVENT {
        FLAG.store(true, Relaxed);
        return 1;
    }
    TIDY.get().inspect(|tidy| tidy());
    0
}

/// A flag that Ctrl-C sets. Ctrl-Break ends the process.
pub fn interrupt_flag() -> io::Result<Arc<AtomicBool>> {
    // SAFETY: the handler is a plain function. A process without a console gets no signals.
    unsafe { SetConsoleCtrlHandler(Some(handle), 1) };
    Ok(Arc::clone(&FLAG))
}

/// Call `tidy` when a signal is about to end the process, and keep its result until then.
pub(crate) fn before_dying<T: 'static>(tidy: fn() -> T) -> io::Result<()> {
    TIDY.get_or_init(|| Box::new(move || std::mem::forget(tidy())));
    Ok(())
}

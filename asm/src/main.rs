//! The `glider-asm` program: it builds images and shows what is in them.

#![forbid(unsafe_code)]

mod standalone;

use std::error::Error;
use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, CommandFactory, Parser, ValueHint};
use clap_complete::Shell;
use glider_asm::{Build, disassemble, inspect, with_library};
use glider_image::Image;
use glider_vm::cli;

const EXAMPLES: &str = "\
Examples:
  glider-asm run                                    Get a prompt for Forth with arrays and APL
  glider-asm build apl-life.fs -o life.img          Build Life from the library
  glider-asm build -o forth.img                     Build the plain Forth system
  glider-asm build app.fs --entry main -o app.img   Build a program of your own
  glider-asm build apl-life.fs --standalone -o life Build one file that runs by itself
  glider-asm run apl-life.fs -- --soup 1 -g 100     Build and boot in one step
  glider-asm dis life.img life                      Show the instructions of a word";

/// What `run` loads when it is given no source.
const PROMPT: &str = "<stdlib>/apl/apl.fs";

/// Compile Forth sources into a Glider image.
#[derive(Parser)]
#[command(name = "glider-asm", version, after_help = EXAMPLES)]
enum Command {
    /// Build an image; with no source, the plain Forth system
    Build {
        #[command(flatten)]
        sources: Sources,
        /// Write the image here
        #[arg(short, long, value_name = "IMAGE")]
        output: PathBuf,
        /// Write a program that needs nothing else installed: the VM and the image in one file
        #[arg(long)]
        standalone: bool,
    },
    /// Build an image and boot it; with no source, Forth with arrays and APL
    Run {
        #[command(flatten)]
        sources: Sources,
        /// The arguments that the image gets
        #[arg(value_name = "ARG", last = true)]
        args: Vec<OsString>,
    },
    /// Show an image's version, sizes, entry word, imports and words
    Inspect {
        /// The image to read
        image: PathBuf,
    },
    /// Show an image's instructions
    Dis {
        /// The image to read
        image: PathBuf,
        /// Show only these words
        #[arg(value_name = "WORD", allow_hyphen_values = true)]
        words: Vec<String>,
    },
    /// Print a completion script
    Completions {
        /// The shell that will run it
        shell: Shell,
    },
}

#[derive(Args)]
struct Sources {
    /// Forth files, looked for in the working directory, each -I, then the library
    #[arg(value_name = "SOURCE")]
    sources: Vec<PathBuf>,
    /// Make this word the program that the image runs
    #[arg(long, value_name = "WORD")]
    entry: Option<String>,
    /// Look for sources in this folder too
    #[arg(short = 'I', value_name = "DIR", value_hint = ValueHint::DirPath)]
    include_dirs: Vec<PathBuf>,
}

impl Sources {
    fn build(&self) -> Result<Image, glider_asm::Error> {
        let build = self.sources.iter().fold(Build::new(), Build::source);
        let build = self.include_dirs.iter().fold(build, Build::include_dir);
        self.entry
            .iter()
            .fold(build, |build, word| build.entry(word))
            .run()
    }

    /// Whether writing to `path` would destroy one of the sources.
    fn includes(&self, path: &Path) -> bool {
        let mut sources = self.sources.iter().flat_map(|source| source.canonicalize());
        path.canonicalize()
            .is_ok_and(|path| sources.any(|source| source == path))
    }
}

fn load(path: &Path) -> Result<Image, String> {
    Image::load(path).map_err(|error| cli::about(path, error))
}

fn run(command: Command) -> Result<u8, Box<dyn Error>> {
    let text = match command {
        Command::Build {
            sources,
            output,
            standalone,
        } => {
            if sources.includes(&output) {
                return Err(cli::about(&output, "the image would replace its own source").into());
            }
            let image = sources.build()?;
            let written = if standalone {
                standalone::write(&image, &output)
            } else {
                image.save(&output)
            };
            written.map_err(|error| cli::about(&output, error))?;
            return Ok(0);
        }
        Command::Run { mut sources, args } => {
            if sources.sources.is_empty() {
                sources.sources.push(PROMPT.into());
            }
            return match sources.build() {
                Err(glider_asm::Error::Exit(status)) => Ok(status),
                image => Ok(with_library(cli::builder(&args)?).boot(&image?)?.run()?),
            };
        }
        Command::Inspect { image } => inspect::summary(&load(&image)?),
        Command::Dis { image, words } => disassemble::listing(&load(&image)?, &words)
            .map_err(|error| cli::about(&image, error))?,
        Command::Completions { shell } => cli::completions(shell, Command::command()),
    };
    Ok(cli::print(&mut cli::stdout(), &text)?)
}

fn main() -> ExitCode {
    let error = match run(Command::parse()) {
        Ok(status) => return status.into(),
        Err(error) => error,
    };
    // The message about a source starts with its place.
    let has_place = matches!(error.downcast_ref(), Some(glider_asm::Error::Source(_)));
    let prefix = if has_place { "" } else { "error: " };
    writeln!(io::stderr(), "{prefix}{error}").ok();
    ExitCode::FAILURE
}

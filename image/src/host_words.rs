//! The names of the standard host words.

/// Every host word that a full VM has, with blanks between them. A smaller VM boots an image that
/// imports one which it lacks, and the word throws when it is called.
pub const STANDARD_HOST_WORDS: &str = "\
    (begin-trace) (end-trace) (iterate) (iterate-tile) (look-up) (reach) (reserve) (heap-size) (wake-native) \
    (arithmetic) (change-case) (pervade-complex) \
    (vector) (boxes) (indices) (spread) (reduce-along) (scan-along) (bit-product) (section) (reverse) \
    (pick) (replicate) (permute) (mix) (layers) (split) (cut) (update) (catenate) (search) \
    (intervals) (encode) (roll) (compact) (accumulate) \
    (array-bytes) (bit-rows) (box-float) (cells) (collect) (collect-always) (complex?) \
    (compress) (count-up) (find) (finish) (force) (grade) (item) (join) (match?) \
    (matrix-product) (new-array) (new-like) (new-planes) (new-table) (own) (pervade) (population) \
    (positions) (reduce) (reshape) (rotate) (scan) (scatter) (select) (shift) (slice) \
    (use-instructions) (whole) (window-sum) =mkdir allocate argument argument-count backtrace@ \
    close-file code-append code-extent code-here code-truncate code@ compare create-file current-folder \
    d>f decode-text delete-file digits>float edit-as-prompt edit-line encode-png f** f>d facos facosh fasin \
    fasinh fatan fatan2 fatanh fcos fcosh fexp fexpm1 file-eof? file-position file-size file-status \
    find-opcode fln flnp1 flog floor flush-file free fround fsin fsinh ftan ftanh ftrunc getenv \
    gif-frame gif-header gunzip gzip halt hold-interrupts import-index key-read key-wait list-folder memory-end \
    ms open-file open-pipe open-text processor-time read-file read-library read-line read-source \
    read-whole-line rename-file replace-file reposition-file represent resize resize-file \
    run-shell set-dir sf! sf@ system-error-text terminal-hold terminal-release terminal-size \
    terminal? throw-count tidy-path time&date utime wait-for-pipe write-file write-image xc-width";

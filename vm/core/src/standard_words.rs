//! The names of the standard host words.

/// Every host word that a full VM has, with blanks between them. A smaller VM boots an image that
/// imports one which it lacks, and the word throws when it is called.
pub const STANDARD_HOST_WORDS: &str = "
    (wake-native) =mkdir allocate argument argument-count backtrace@ close-file code-append
    code-extent code-here code-truncate code@ compare create-file current-folder d>f decode-text
    delete-file digits>float edit-as-prompt edit-line encode-png f** f>d facos facosh fasin fasinh
    fatan fatan2 fatanh fcos fcosh fexp fexpm1 file-eof? file-position file-size file-status
    find-opcode fln flnp1 flog floor flush-file free fround fsin fsinh ftan ftanh ftrunc getenv
    gif-frame gif-header gunzip gzip halt hold-interrupts import-index key-read key-wait list-folder
    memory-end ms open-file open-pipe open-text processor-time read-file read-library read-line
    read-source read-whole-line rename-file replace-file reposition-file represent resize
    resize-file run-shell set-dir sf! sf@ system-error-text terminal-hold terminal-release
    terminal-size terminal? throw-count tidy-path time&date utime wait-for-pipe write-file
    write-image xc-width

    (accumulate) (arithmetic) (array-bytes) (begin-trace) (bit-product) (bit-rows) (box-float)
    (boxes) (catenate) (cells) (change-case) (collect) (collect-always) (compact) (complex?)
    (compress) (count-up) (cut) (encode) (end-trace) (find) (finish) (force) (grade) (heap-size)
    (indices) (intervals) (item) (iterate) (iterate-tile) (join) (layers) (look-up) (match?)
    (matrix-product) (mix) (new-array) (new-like) (new-planes) (new-table) (own) (permute) (pervade)
    (pervade-complex) (pick) (population) (positions) (reach) (reduce) (reduce-along) (replicate)
    (reserve) (reshape) (reverse) (roll) (rotate) (scan) (scan-along) (scatter) (search) (section)
    (select) (shift) (slice) (split) (spread) (update) (use-instructions) (vector) (whole)
    (window-sum)
";

\ The APL session: its lines, its prompt and its commands.

require frames.fs
require session.fs
require prompt.fs
require commands.fs

wordlists: apl-translator apl/session/

\ prompt.fs
exports: recover-from run-input run-apl-text run-file start-session leave-session

;wordlists

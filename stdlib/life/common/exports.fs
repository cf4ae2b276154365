\ The helpers that all parts of Life use. They know nothing of rules or worlds. Every word here is
\ for use outside the folder, so a file that needs them searches life/common/ itself.

require strings.fs
require messages.fs
require buffers.fs
require output.fs
require progress.fs
require boxes.fs
require boards.fs
require windows.fs
require states.fs

\ Names for the throw codes that the system uses. forth/core/messages.fs says what each one means.

private

\ From the standard.
 -1 constant #aborted
 -2 constant #abort-message
 -3 constant #stack-overflow
 -4 constant #stack-underflow
 -5 constant #return-overflow
 -6 constant #return-underflow
 -8 constant #dictionary-full
 -9 constant #bad-address
-10 constant #zero-divisor
-11 constant #out-of-range
-12 constant #bad-type
-13 constant #undefined
-14 constant #compile-only
-15 constant #cannot-forget
-16 constant #no-name
-17 constant #long-picture
-18 constant #long-string
-19 constant #long-name
-21 constant #unsupported
-22 constant #mismatch
-24 constant #bad-number
-28 constant #interrupted
-32 constant #bad-name
-33 constant #block-read
-34 constant #block-write
-35 constant #bad-block
-37 constant #file-failed
-38 constant #no-file
-39 constant #end-of-file
-42 constant #float-zero-divisor
-43 constant #float-range
-44 constant #float-overflow
-45 constant #float-underflow
-46 constant #bad-float
-49 constant #order-full
-50 constant #order-empty
-57 constant #terminal-failed
-58 constant #open-conditional
-59 constant #no-memory
-60 constant #bad-free
-61 constant #resize-failed
-77 constant #malformed
-78 constant #substitute-failed
-79 constant #replaces-failed

\ Glider's own.
-256 constant #bad-code
-257 constant #sandboxed
-258 constant #file-closed
-259 constant #no-host-word
-260 constant #deep-sources
-261 constant #no-definition
-262 constant #long-definition
-263 constant #deep-definitions
-264 constant #open-definition
-265 constant #many-locals
-266 constant #no-action
\ -267 belongs to the arrays.

\ From the operating system: its error number n is this less n.
-512 constant #system-errors
-514 constant #not-found
-548 constant #long-path

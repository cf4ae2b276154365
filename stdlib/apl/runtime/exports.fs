\ What translated code calls as it runs, and the errors that it raises.

require compiler.fs
require errors.fs
require trail.fs
require results.fs
require events.fs
require showing.fs

wordlists: apl-translator apl/runtime/

\ compiler.fs
exports: slot@, slot!, begin-word end-word unwind-on-error temporarily forth-datum? place, mark, named-literal,
exports: value, named-slot literal-name slot-name

\ errors.fs
exports: joined culprit fail error-place eager? late-fault, fault, caught-fault, apl-error? decimal-text
exports: raise-event line-feed char-at .characters script-text line-end .cause report-apl-error

\ trail.fs
exports: attempts save-on-trail attempt unwinding claim release

\ results.fs
exports: show-value #functional #shy-functional manner loud shy nothing functional? needed nowhere destination
exports: branch subscript replace modify stack-up portion assign late-value frozen define name-result localise
exports: call-monadic call-dyadic

\ events.fs
exports: last-number note-error event-message diagnostic-message traps? trap-numbers trapping signal-with signal

\ showing.fs
exports: show-function show-result

;wordlists

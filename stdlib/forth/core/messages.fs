\ What the system's throw codes mean.

private

: means  ( n "text" -- )  \ Let the rest of the line be the message for a throw code.
  10 parse skip-blanks  here over 2swap bytes,  align here /message allot  add-message ;

#aborted             means aborted
#stack-overflow      means stack overflow
#stack-underflow     means stack underflow
#return-overflow     means return stack overflow
#return-underflow    means return stack underflow
#dictionary-full     means dictionary overflow
#bad-address         means invalid memory address
#zero-divisor        means division by zero
#out-of-range        means result out of range
#bad-type            means argument type mismatch
#undefined           means undefined word
#compile-only        means interpreting a compile-only word
#cannot-forget       means the word cannot be forgotten
#no-name             means a name is missing
#long-picture        means the picture of the number is too long
#long-string         means the parsed string is too long
#long-name           means the name is longer than 255 bytes
#unsupported         means unsupported operation
#mismatch            means control structure mismatch
#bad-number          means invalid numeric argument
#interrupted         means interrupted
#bad-name            means invalid name argument
#block-read          means the block cannot be read
#block-write         means the block cannot be written
#bad-block           means invalid block number
#file-failed         means file input or output failed
#no-file             means no such file
#end-of-file         means unexpected end of file
#float-zero-divisor  means floating-point division by zero
#float-range         means floating-point result out of range
#float-overflow      means floating-point stack overflow
#float-underflow     means floating-point stack underflow
#bad-float           means invalid floating-point argument
#order-full          means the search order holds more than 32 wordlists
#order-empty         means the search order is empty
#terminal-failed     means character input or output failed
#open-conditional    means [if] without [then]
#no-memory           means out of memory
#bad-free            means free of an address that is no block
#resize-failed       means resize failed
#malformed           means malformed UTF-8
#substitute-failed   means substitute failed
#replaces-failed     means replaces failed
#bad-code            means invalid code
#sandboxed           means denied by the sandbox
#file-closed         means the file is not open
#no-host-word        means no such host word
#deep-sources        means sources are nested more than 256 deep
#no-definition       means compiling outside a definition
#long-definition     means the definition has more than 131072 instructions
#deep-definitions    means definitions are nested more than 64 deep
#open-definition     means the source ends inside a definition
#many-locals         means too many locals
#no-action           means the deferred word has no action

public

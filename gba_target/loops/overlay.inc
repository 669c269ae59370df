// An overlay is ARM code that is kept in ROM, after its size, and runs wherever it is copied.
// The build gives each its NAME.

.macro overlay_begin
    .syntax unified
    .arm
    .section .rodata
    .balign 4
    .global NAME
NAME:
    .word   overlay_finish - overlay_start
overlay_start:
.endm

.macro overlay_end room:vararg
    .ltorg
overlay_finish:
    .org    overlay_start + \room           // fails if it has outgrown its room in IWRAM
.endm

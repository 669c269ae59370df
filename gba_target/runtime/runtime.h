// What start.S gives a bare GBA program: memory set up, main called, and the V-blank interrupt.
#ifndef GBA_RUNTIME_H
#define GBA_RUNTIME_H

// Variables are in IWRAM, unless they are marked with this. Both kinds start as zeros.
#define GBA_IN_EWRAM __attribute__((section(".sbss")))

// Calls `handler` at every V-blank, or nothing if it is null. Interrupts stay enabled meanwhile,
// so a handler that takes longer than a frame is entered again.
void gba_on_vblank(void (*handler)(void));

// Sleeps until the next V-blank has been handled.
void gba_wait_for_vblank(void);

#endif

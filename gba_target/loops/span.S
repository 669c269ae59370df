// gbs_bus_begin and gbs_bus_finish for the ARM7TDMI: the two ends of a span.
// Built once for each of EXACT (`sappy`), SOFT and MONO; bus.c copies the one in use to IWRAM.
#include "engine/driver/soft_curve.h"
#include "gba_target/loops/bus.h"
#include "gba_target/loops/overlay.inc"

ring      .req r0   // the right side's; the left is MIXER_LEFT further on
sums      .req r1
count     .req r2
coarse    .req r3
low_bytes .req r12
top_bits  .req lr

    overlay_begin

// ---- Begin. The span is widened to whole blocks: the sums outside it are not in use.

begin:
    push    {r4-r11, lr}
    add     count, r1, r2
    bic     r3, r1, #3
    sub     count, count, r3
    add     count, count, #3
    bic     count, count, #3
    ldr     r11, [r0, #MIXER_BUS]
    add     sums, r11, r3, lsl #2
    add     sums, sums, #BUS_SUMS
    ldr     r4, [r0, #MIXER_FRAME_POINTS]
    ldr     low_bytes, =LOW_BYTES
    ldr     top_bits, =TOP_BITS

    // Fill in the GbsArmBus.
    mov     r9, r4, lsl #16
    mov     r9, r9, lsr #14
    add     r5, r11, r9, lsl #1
    add     r5, r5, #BUS_SUMS
    ldrb    r10, [r0, #MIXER_REVERB]
#if EXACT
    str     r5, [r11, #BUS_STAGE]
#else
#if MONO
    mov     r6, #0xFF
#else
    mvn     r6, #0
#endif
    cmp     r10, #0
    addne   r7, r10, #1                     // the reverb is as loud as a gain of twice this
    moveq   r7, #0
    orr     r7, r7, r7, lsl #16
    add     r7, low_bytes, r7, lsl #1
    mov     r8, #0
    stmia   r11, {r5-r8}                    // stage, gain_mask, load, last_end
    add     r11, r11, #BUS_SPAN
    stmia   r11, {sums, count, r9}
    str     r8, [r11, #BUS_SPILLS - BUS_SPAN]
#endif
    cmp     count, #0
    beq     return
    cmp     r10, #0
    bne     reverb

#if EXACT
    mov     r4, #0
#elif MONO
    mov     r4, top_bits, lsr #16
#else
    mov     r4, top_bits
#endif
.irp sum, r5, r6, r7, r8, r9, r10, r11
    mov     \sum, r4
.endr
    tst     count, #4
    stmiane sums!, {r4-r7}
    tst     count, #8
    stmiane sums!, {r4-r11}
    movs    count, count, lsr #4
    beq     return
1:  stmia   sums!, {r4-r11}
    stmia   sums!, {r4-r11}
    subs    count, count, #1
    bne     1b
return:
    pop     {r4-r11, lr}
    bx      lr

second .req r3  // the second oldest frame; `ring` is the oldest
amount .req r10
offset .req r11 // cancels the 128 that makes each point unsigned

// Adds four old points to r8, and the odd two of them to the halves of r9.
.macro gather address:vararg
    ldr     r4, \address
    eor     r4, r4, top_bits
    add     r8, r8, r4
    and     r4, low_bytes, r4, lsr #8
    add     r9, r9, r4
.endm

// Turns the total of the old points into a point's first sums.
.macro echo sum, total
    mla     \sum, \total, amount, offset
    movs    \sum, \sum, asr #9
    addmi   \sum, \sum, #1
#if !MONO
    add     \sum, \sum, \sum, lsl #16
#endif
#if EXACT
    add     \sum, \sum, #0x100              // so that the right side never borrows
#elif MONO
    mov     \sum, \sum, lsl #8
    add     \sum, \sum, top_bits, lsr #16
#else
    add     \sum, top_bits, \sum, lsl #8
#endif
.endm

reverb:
    ldr     r5, [r0, #MIXER_NEXT_START]
    add     r3, r0, r3
    add     ring, r3, r4, lsr #16
    mov     r5, r5, lsl #16
    add     second, r3, r5, lsr #16
    mov     offset, amount, lsl #9
    rsb     offset, offset, #0
#if MONO
    mov     amount, amount, lsl #1          // the one side stands for both
#endif
1:  ldr     r8, [ring], #4
    eor     r8, r8, top_bits
    and     r9, low_bytes, r8, lsr #8
    gather  [second], #4
#if !MONO
    gather  [ring, #MIXER_LEFT - 4]
    gather  [second, #MIXER_LEFT - 4]
#endif
    sub     r8, r8, r9, lsl #8              // leaves the even two
    mov     r7, r8, lsr #16
    sub     r8, r8, r7, lsl #16
    echo    r4, r8
    echo    r6, r7
    mov     r8, r9, lsr #16
    sub     r9, r9, r8, lsl #16
    echo    r5, r9
    echo    r7, r8
    stmia   sums!, {r4-r7}
    subs    count, count, #4
    bne     1b
    b       return

// ---- Finish. Whole blocks take a fast path; the ragged ends and any clamping go point by point.

excess .req r11 // in each half: what the spills have added to the coarse sums

// Takes the bytes r0 r1 l0 l1 in r4, and r2 r3 l2 l3 in r6, and stores a word of each side.
.macro store_sides
    eor     r5, r6, r4, lsr #16
    mov     r5, r5, lsl #16
    eor     r4, r4, r5
    eor     r6, r6, r5, lsr #16
#if !EXACT
    eor     r4, r4, top_bits
    eor     r6, r6, top_bits
#endif
    str     r6, [ring, #MIXER_LEFT]
    str     r4, [ring], #4
.endm

// Four points whose coarse sums are not in use.
.macro finish_block
    ldmia   sums!, {r4-r7}
#if MONO && EXACT
    and     r4, r4, #0xFF
    and     r5, r5, #0xFF
    and     r6, r6, #0xFF
    orr     r4, r4, r5, lsl #8
    orr     r4, r4, r6, lsl #16
    orr     r4, r4, r7, lsl #24
    str     r4, [ring], #4
#elif MONO
    orr     r8, r4, r5
    orr     r8, r8, r6
    orr     r8, r8, r7
    cmp     r8, #0x10000
    bhs     block_overflows
    and     r5, r5, #0xFF00
    orr     r4, r5, r4, lsr #8
    and     r7, r7, #0xFF00
    orr     r6, r7, r6, lsr #8
    orr     r4, r4, r6, lsl #16
    eor     r4, r4, top_bits
    str     r4, [ring], #4
#elif EXACT
.irp sum, r4, r5, r6, r7
    and     \sum, \sum, low_bytes
.endr
    orr     r4, r4, r5, lsl #8
    orr     r6, r6, r7, lsl #8
    store_sides
#else
    and     r4, low_bytes, r4, lsr #8
    bic     r5, r5, low_bytes
    orr     r4, r4, r5
    and     r6, low_bytes, r6, lsr #8
    bic     r7, r7, low_bytes
    orr     r6, r6, r7
    store_sides
#endif
.endm

// Stores a side, given as its value plus 128, or plus SOFT_REACH.
.macro store_point value, address:vararg
#if SOFT
    cmp     \value, #2 * SOFT_REACH
    mvnhi   \value, \value, asr #31
    andhi   \value, \value, #2 * SOFT_REACH
    ldrb    \value, [r10, \value]
#elif !EXACT
    cmp     \value, #255
    mvnhi   \value, \value, asr #31
    eor     \value, \value, #0x80
#endif
    strb    \value, \address
.endm

finish:
    push    {r4-r11, lr}
    ldr     r4, [r0, #MIXER_BUS]
    ldr     r5, [r0, #MIXER_FRAME_POINTS]
    add     ring, r0, r1
    add     ring, ring, r5, lsr #16
    add     sums, r4, r1, lsl #2
    add     sums, sums, #BUS_SUMS
    ldr     low_bytes, =LOW_BYTES
#if !EXACT
    ldr     top_bits, =TOP_BITS
    ldr     coarse, [r4, #BUS_COARSE_OFFSET]
    add     coarse, sums, coarse
    ldr     excess, [r4, #BUS_SPILLS]
    orr     excess, excess, excess, lsl #16
    mov     excess, excess, lsl #7
#endif
#if SOFT
    ldr     r10, =soft_curve
#endif
    b       next

#if !SOFT
blocks:
#if !EXACT && !MONO
    cmp     excess, #0
    bne     spilled_block
#endif
1:  finish_block
    subs    count, count, #4
#if EXACT
    bmi     blocks_done                     // only `sappy` has room for a second copy
    finish_block
    subs    count, count, #4
#endif
    bpl     1b
    b       blocks_done
#endif

#if !EXACT && !SOFT && !MONO
spilled_block:
    ldmia   sums!, {r4-r7}
    ldmia   coarse!, {r8-r10, lr}
.irp sum, r4, r5, r6, r7
    and     \sum, low_bytes, \sum, lsr #8
    sub     \sum, \sum, excess
.endr
    add     r4, r4, r8
    add     r5, r5, r9
    add     r6, r6, r10
    add     r7, r7, lr
    orr     r8, r4, r5
    orr     r8, r8, r6
    orr     r8, r8, r7
    bics    r8, r8, low_bytes
    bne     block_overflows
    orr     r4, r4, r5, lsl #8
    orr     r6, r6, r7, lsl #8
    eor     top_bits, low_bytes, low_bytes, lsr #1      // its register was borrowed
    orr     top_bits, top_bits, top_bits, ror #8
    store_sides
    subs    count, count, #4
    bpl     spilled_block
    b       blocks_done
#endif

#if !EXACT && !SOFT
block_overflows:
    sub     sums, sums, #16
    sub     coarse, coarse, #16
    add     count, count, #4
#endif

single_point:
    ldr     r4, [sums], #4
#if EXACT
    mov     r5, r4, lsr #16
#elif MONO
    mov     r4, r4, asr #8
#else
    and     r4, low_bytes, r4, lsr #8
    ldr     r5, [coarse], #4
    cmp     excess, #0
    addne   r4, r4, r5
    mov     r5, r4, lsr #16
    sub     r4, r4, r5, lsl #16
    sub     r4, r4, excess, lsr #16
    sub     r5, r5, excess, lsr #16
#endif
#if SOFT
    add     r4, r4, #SOFT_REACH - 128
    add     r5, r5, #SOFT_REACH - 128
#endif
#if !MONO
    store_point r5, [ring, #MIXER_LEFT]
#endif
    store_point r4, [ring], #1
#if SOFT
next:
    subs    count, count, #1
    bpl     single_point
#else
    sub     count, count, #1
next:
    subs    count, count, #4                // the block loops keep it one block low
    bmi     blocks_done
    tst     ring, #3
    beq     blocks
blocks_done:
    adds    count, count, #4
    bne     single_point
#endif
    pop     {r4-r11, lr}
    bx      lr

    .ltorg
    b       begin
    b       finish
    overlay_end SPAN_SIZE(EXACT)

#if SOFT
// gbs_soft_curve with its negative half, and held to 8 bits. It stays in ROM.
soft_curve:
    .set    x, -SOFT_REACH
.rept 2 * SOFT_REACH + 1
.if x < 0
    .byte   -GBS_SOFTEN(-x)
.elseif GBS_SOFTEN(x) > 127
    .byte   127
.else
    .byte   GBS_SOFTEN(x)
.endif
    .set    x, x + 1
.endr
#endif

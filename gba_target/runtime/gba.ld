/* A cartridge program. Sections have the names that other GBA tool chains give them. */
OUTPUT_ARCH(arm)
ENTRY(_start)

MEMORY {
    rom (rx) : ORIGIN = 0x08000000, LENGTH = 32M
    ewram (rw) : ORIGIN = 0x02000000, LENGTH = 256K
    /* The last 256 bytes are the BIOS's and the interrupt stack. The stack gets 2 KB below. */
    iwram (rwx) : ORIGIN = 0x03000000, LENGTH = 32K - 256 - 2K
}

SECTIONS {
    .text : {
        KEEP(*(.header))
        KEEP(*(.label))
        *(.start .text .text.* .rodata .rodata.*)
        . = ALIGN(4);
    } > rom

    .iwram : ALIGN(4) {
        gba_iwram_start = .;
        *(.iwram .iwram.* .data .data.*)
        . = ALIGN(4);
        gba_iwram_end = .;
    } > iwram AT > rom
    gba_iwram_source = LOADADDR(.iwram);

    .bss (NOLOAD) : ALIGN(4) {
        gba_bss_start = .;
        *(.bss .bss.* COMMON)
        . = ALIGN(4);
        gba_bss_end = .;
        gba_free_iwram = .;
    } > iwram

    .sbss (NOLOAD) : ALIGN(4) {
        gba_sbss_start = .;
        KEEP(*(.sbss.first))
        *(.sbss .sbss.*)
        . = ALIGN(4);
        gba_sbss_end = .;
    } > ewram

    /DISCARD/ : { *(.ARM.exidx .ARM.exidx.* .ARM.extab .ARM.extab.*) }
}

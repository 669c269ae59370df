// Puts the image from `gbasynth rom --image-only` into the cartridge.
    .section .rodata
    .balign 4
    .global songs, songs_end
songs:
    .incbin "songs.bin"
songs_end:

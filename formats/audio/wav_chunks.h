// The WAV chunks that carry a sample's pitch and loop.
#ifndef FORMATS_WAV_CHUNKS_H
#define FORMATS_WAV_CHUNKS_H

// The words of a `smpl` chunk with one loop. Game projects add `agbp`, the sample's pitch word,
// and `agbl`, its size.
typedef enum SmplWord {
    SMPL_POINT_NANOSECONDS = 2,
    SMPL_ROOT,
    SMPL_ROOT_FRACTION, // of a semitone, upward
    SMPL_LOOP_COUNT = 7,
    SMPL_HEADER_WORDS = 9,
    SMPL_LOOP_START = 11,
    SMPL_LOOP_LAST,
    SMPL_WORDS = 15,
} SmplWord;

#endif

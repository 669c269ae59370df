// Reads the chunks itself, since they come in orders that libsndfile refuses, and since a game
// needs their numbers untouched.
#include "formats/project/sample_source.h"

#include "engine/driver/voice.h"

#include <math.h>
#include <string.h>

enum {
    FILE_HEADER_SIZE = 12,
    CHUNK_HEADER_SIZE = 8,
    MIDDLE_C = 60,
    PITCH_SCALE = 1024,
    WORD_SIZE = 4,
};

typedef struct Chunk {
    const uint8_t *bytes; // NULL if the file has none
    size_t size;
} Chunk;

typedef struct Recording {
    Chunk file;
    bool is_aiff;
    Chunk points;
    size_t point_size; // 0 for an encoding that we do not read
    uint32_t channels;
    bool is_float, is_big_endian, is_unsigned;
    double rate;
    int unity_key;
    bool is_looped;
    uint32_t loop_start;
    uint64_t loop_end; // one past its last point
} Recording;

static uint64_t read_number(const uint8_t *bytes, size_t size, bool is_big_endian)
{
    uint64_t number = 0;
    for (size_t i = 0; i < size; i++) {
        number = number << 8 | bytes[is_big_endian ? i : size - 1 - i];
    }
    return number;
}

// 0 beyond the chunk's end.
static uint32_t field(const Recording *recording, Chunk chunk, size_t offset, size_t size)
{
    if (!chunk.bytes || offset + size > chunk.size) {
        return 0;
    }
    return (uint32_t)read_number(chunk.bytes + offset, size, recording->is_aiff);
}

static bool has_tag(Chunk chunk, size_t offset, const char *tag)
{
    return chunk.bytes && offset + WORD_SIZE <= chunk.size &&
           memcmp(chunk.bytes + offset, tag, WORD_SIZE) == 0;
}

static Chunk find_chunk(const Recording *recording, const char *tag)
{
    const Chunk file = recording->file;
    for (size_t at = FILE_HEADER_SIZE; at + CHUNK_HEADER_SIZE <= file.size;) {
        const size_t room = file.size - at - CHUNK_HEADER_SIZE;
        const size_t stated = field(recording, file, at + WORD_SIZE, WORD_SIZE);
        const Chunk chunk = {file.bytes + at + CHUNK_HEADER_SIZE, stated < room ? stated : room};
        if (has_tag(file, at, tag)) {
            return chunk;
        }
        at += CHUNK_HEADER_SIZE + chunk.size;
        // Some writers leave out the byte that pads an odd chunk; no tag starts with a zero.
        at += chunk.size % 2 != 0 && at < file.size && file.bytes[at] < ' ';
    }
    return (Chunk){0};
}

static void read_wav(Recording *recording)
{
    enum {
        PCM = 1,
        FLOAT = 3,
        EXTENSIBLE = 0xFFFE,
    };
    const Chunk format = find_chunk(recording, "fmt ");
    uint32_t encoding = field(recording, format, 0, 2);
    if (encoding == EXTENSIBLE) {
        encoding = field(recording, format, 24, 2);
    }
    recording->channels = field(recording, format, 2, 2);
    recording->rate = field(recording, format, 4, 4);
    if (encoding == PCM || encoding == FLOAT) {
        recording->point_size = (field(recording, format, 14, 2) + 7) / 8;
    }
    recording->is_float = encoding == FLOAT;
    recording->is_unsigned = recording->point_size == 1;
    recording->points = find_chunk(recording, "data");

    const Chunk sampler = find_chunk(recording, "smpl");
    const uint32_t unity_key = sampler.size >= 16 ? field(recording, sampler, 12, 4) : MIDDLE_C;
    recording->unity_key = unity_key < GBS_KEY_COUNT ? (int)unity_key : GBS_KEY_COUNT - 1;
    recording->is_looped = field(recording, sampler, 28, 4) > 0 && sampler.size >= 52;
    recording->loop_start = field(recording, sampler, 44, 4);
    recording->loop_end = (uint64_t)field(recording, sampler, 48, 4) + 1;
}

// The marker with this number, or else with this name.
static bool find_marker(const Recording *recording, uint32_t number, const char *name,
                        uint32_t *position)
{
    const Chunk markers = find_chunk(recording, "MARK");
    bool is_found = false;
    size_t at = 2;
    for (uint32_t left = field(recording, markers, 0, 2); left > 0 && at + 7 <= markers.size;
         left--) {
        const size_t length = field(recording, markers, at + 6, 1);
        const bool is_numbered = number != 0 && field(recording, markers, at, 2) == number;
        const bool is_named = length == strlen(name) && at + 7 + length <= markers.size &&
                              memcmp(markers.bytes + at + 7, name, length) == 0;
        if (is_numbered || is_named) {
            *position = field(recording, markers, at + 2, 4);
            is_found = true;
        }
        if (is_numbered) {
            break;
        }
        at += 7 + (length | 1);
    }
    return is_found;
}

static void read_aiff(Recording *recording)
{
    enum {
        EXPONENT_BIAS = 16383,
        SOUND_HEADER_SIZE = 8,
    };
    const Chunk common = find_chunk(recording, "COMM");
    const bool is_plain = has_tag(recording->file, 8, "AIFF") || has_tag(common, 18, "NONE") ||
                          has_tag(common, 18, "twos");
    recording->is_float = !is_plain && (has_tag(common, 18, "fl32") || has_tag(common, 18, "fl64"));
    recording->is_big_endian = is_plain || recording->is_float;
    recording->channels = field(recording, common, 0, 2);
    if (recording->is_big_endian || has_tag(common, 18, "sowt")) {
        recording->point_size = (field(recording, common, 6, 2) + 7) / 8;
    }
    const double mantissa =
        field(recording, common, 10, 4) + ldexp(field(recording, common, 14, 4), -32);
    recording->rate = ldexp(mantissa, (int)field(recording, common, 8, 2) - EXPONENT_BIAS - 31);

    const Chunk sound = find_chunk(recording, "SSND");
    const size_t skipped = SOUND_HEADER_SIZE + (size_t)field(recording, sound, 0, 4);
    const size_t stated = field(recording, common, 2, 4) * recording->point_size;
    if (skipped <= sound.size) {
        recording->points = (Chunk){sound.bytes + skipped,
                                    stated < sound.size - skipped ? stated : sound.size - skipped};
    }

    const Chunk instrument = find_chunk(recording, "INST");
    const bool sustains = field(recording, instrument, 8, 2) != 0;
    uint32_t end = UINT32_MAX;
    recording->unity_key = instrument.bytes ? (int)field(recording, instrument, 0, 1) : MIDDLE_C;
    recording->is_looped =
        find_marker(recording, sustains ? field(recording, instrument, 10, 2) : 0, "START",
                    &recording->loop_start);
    find_marker(recording, sustains ? field(recording, instrument, 12, 2) : 0, "END", &end);
    recording->loop_end = end;
}

static uint8_t float_point(const uint8_t *bytes, const Recording *recording)
{
    const uint64_t bits = read_number(bytes, recording->point_size, recording->is_big_endian);
    const uint32_t narrow_bits = (uint32_t)bits;
    double wide = 0;
    float narrow = 0;
    memcpy(&wide, &bits, sizeof wide);
    memcpy(&narrow, &narrow_bits, sizeof narrow);
    const double value = recording->point_size == sizeof narrow ? narrow : wide;
    return isnan(value) ? 0 : (uint8_t)(int)fmin(fmax(floor(value * 128), INT8_MIN), INT8_MAX);
}

// An integer's top byte is its value times 128, rounded down.
static void convert_points(const Recording *recording, uint8_t *restrict points, size_t count)
{
    const size_t step = recording->point_size;
    const uint8_t *first = recording->points.bytes;
    if (recording->is_float) {
        for (size_t i = 0; i < count; i++) {
            points[i] = float_point(first + i * step, recording);
        }
        return;
    }
    const uint8_t *top = first + (recording->is_big_endian ? 0 : step - 1);
    if (recording->is_unsigned) { // and so of one byte, as nearly all are
        for (size_t i = 0; i < count; i++) {
            points[i] = top[i] ^ 0x80;
        }
        return;
    }
    for (size_t i = 0; i < count; i++) {
        points[i] = top[i * step];
    }
}

static const char *fault_of(const Recording *recording)
{
    const size_t size = recording->point_size;
    if (!recording->points.bytes || recording->channels == 0 || recording->rate < 1) {
        return "a damaged file, with no format or no sound";
    }
    if (recording->is_float ? size != 4 && size != 8 : size < 1 || size > 4) {
        return "a game's samples must be plain PCM or floating point";
    }
    return recording->channels == 1 ? NULL : "a game's samples must be mono";
}

static uint32_t chunk_or(const Recording *recording, const char *tag, uint32_t otherwise)
{
    const Chunk chunk = find_chunk(recording, tag);
    return chunk.size >= WORD_SIZE ? gbs_read_u32(chunk.bytes) : otherwise;
}

static void write_sample(const Recording *recording, bool drops_last_point, Buffer *sample)
{
    size_t count = recording->points.size / recording->point_size;
    if (recording->is_looped && recording->loop_end < count) {
        count = (size_t)recording->loop_end;
    }
    const double pitch =
        floor(PITCH_SCALE * recording->rate * pow(2, (MIDDLE_C - recording->unity_key) / 12.0));
    buffer_put_u32(sample, recording->is_looped ? (uint32_t)GBS_SAMPLE_LOOPED << 24 : 0);
    buffer_put_u32(sample, chunk_or(recording, "agbp", (uint32_t)fmin(pitch, UINT32_MAX)));
    buffer_put_u32(sample, recording->is_looped ? recording->loop_start : 0);
    buffer_put_u32(sample,
                   chunk_or(recording, "agbl", (uint32_t)count - (drops_last_point && count > 0)));
    uint8_t *points = buffer_extend(sample, count);
    if (points) {
        convert_points(recording, points, count);
    }
    buffer_align(sample, WORD_SIZE);
}

bool sample_source_convert(Buffer *content, const char *path, bool drops_last_point, Report *report)
{
    Recording recording = {.file = {content->bytes, content->size}};
    recording.is_aiff = has_tag(recording.file, 0, "FORM") &&
                        (has_tag(recording.file, 8, "AIFF") || has_tag(recording.file, 8, "AIFC"));
    if (recording.is_aiff) {
        read_aiff(&recording);
    } else if (has_tag(recording.file, 0, "RIFF") && has_tag(recording.file, 8, "WAVE")) {
        read_wav(&recording);
    } else {
        return report_fail(report, "%s: neither a WAV nor an AIFF file", path);
    }
    const char *fault = fault_of(&recording);
    if (fault) {
        return report_fail(report, "%s: %s", path, fault);
    }
    Buffer sample = {0};
    write_sample(&recording, drops_last_point && recording.is_aiff, &sample);
    buffer_free(content);
    *content = sample;
    return !sample.failed || report_out_of_memory(report, path);
}

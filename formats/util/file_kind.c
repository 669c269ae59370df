// Tells a file's kind from its first bytes.
#include "formats/util/file.h"

#include "engine/driver/catalog.h"

#include <string.h>

typedef struct Head {
    const uint8_t *bytes;
    size_t size;
} Head;

// In a pattern, "?" stands for any byte and "#" for a digit.
typedef struct Signature {
    size_t offset;
    const char *pattern;
    FileKind kind;
} Signature;

enum {
    MAC_BINARY_HEADER_SIZE = 128,
    MOD_TAG = 1080,
};

static const Signature signatures[] = {
    {0, GBS_CATALOG_MAGIC, FILE_ROM},
    {0, "MThd", FILE_MIDI},
    {0, "RIFF????RMID", FILE_MIDI},
    {0, "RIFF????sfbk", FILE_SOUNDFONT},
    {0, "RIFF????WAVE", FILE_AUDIO},
    {0, "RIFX????WAVE", FILE_AUDIO},
    {0, "RF64????WAVE", FILE_AUDIO},
    {0, "riff\x2E\x91\xCF\x11", FILE_AUDIO},
    {0, "FORM????AIF", FILE_AUDIO},
    {0, "FORM????8SVX", FILE_AUDIO},
    {0, "FORM????16SV", FILE_AUDIO},
    {0, "Extended Module:", FILE_MODULE},
    {0, "IMPM", FILE_MODULE},
    {44, "SCRM", FILE_MODULE},
    {MAC_BINARY_HEADER_SIZE, "MThd???\x06", FILE_MIDI},
    {0, "fLaC", FILE_AUDIO},
    {0, "OggS", FILE_AUDIO},
    {0, "caff?\x01", FILE_AUDIO},
    {0, "Creative Voice File", FILE_AUDIO},
    {0, "Extended Instrument:", FILE_AUDIO},
    {0, "NIST_1A", FILE_AUDIO},
};

// These are short enough to turn up in text, or in a module's title, so they are tried last.
static const Signature weak_signatures[] = {
    {MOD_TAG, "M.K.", FILE_MODULE}, {MOD_TAG, "M!K!", FILE_MODULE}, {MOD_TAG, "M&K!", FILE_MODULE},
    {MOD_TAG, "N.T.", FILE_MODULE}, {MOD_TAG, "FLT#", FILE_MODULE}, {MOD_TAG, "#CHN", FILE_MODULE},
    {MOD_TAG, "##CH", FILE_MODULE}, {MOD_TAG, "##CN", FILE_MODULE}, {MOD_TAG, "TDZ#", FILE_MODULE},
    {MOD_TAG, "OKTA", FILE_MODULE}, {MOD_TAG, "OCTA", FILE_MODULE}, {MOD_TAG, "CD#1", FILE_MODULE},
    {MOD_TAG, "FA0#", FILE_MODULE}, {MOD_TAG, "EXO#", FILE_MODULE}, {0, ".snd", FILE_AUDIO},
    {0, "dns.", FILE_AUDIO},        {0, "ID3", FILE_AUDIO},         {0, "\xFF\xFB", FILE_AUDIO},
    {0, "\xFF\xFA", FILE_AUDIO},    {0, "\xFF\xF3", FILE_AUDIO},    {0, "\xFF\xF2", FILE_AUDIO},
    {0, "\xFF\xE3", FILE_AUDIO},    {0, "2BIT", FILE_AUDIO},        {0, "PVF1", FILE_AUDIO},
    {0, " paf", FILE_AUDIO},        {0, "fap ", FILE_AUDIO},        {0, "\x64\xA3", FILE_AUDIO},
};

static bool has_signature(Head head, const Signature *signature)
{
    const size_t length = strlen(signature->pattern);
    if (head.size < signature->offset + length)
        return false;
    for (size_t i = 0; i < length; i++) {
        const uint8_t wanted = (uint8_t)signature->pattern[i];
        const uint8_t found = head.bytes[signature->offset + i];
        const bool fits = wanted == '#' ? found >= '0' && found <= '9' : found == wanted;
        if (!fits && wanted != '?')
            return false;
    }
    return true;
}

static FileKind kind_by_signature(Head head, const Signature *list, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (has_signature(head, &list[i]))
            return list[i].kind;
    }
    return FILE_UNKNOWN;
}

// A cartridge opens with an ARM branch, and its header has one fixed byte.
static bool has_cartridge_header(Head head)
{
    enum {
        BRANCH_OPCODE = 0xEA,
        FIXED_OFFSET = 0xB2,
        FIXED_VALUE = 0x96,
    };
    return head.size > FIXED_OFFSET && head.bytes[3] == BRANCH_OPCODE &&
           head.bytes[FIXED_OFFSET] == FIXED_VALUE;
}

// The oldest modules have 15 samples and no tag; only their ranges give them away.
static bool is_untagged_module(Head head)
{
    enum {
        FIRST_SAMPLE = 20,
        SAMPLE_SIZE = 30,
        SONG_LENGTH = 470,
        ORDERS = 472,
        PATTERNS = 600,
        PATTERN_SIZE = 1024,
    };
    if (head.size < PATTERNS + PATTERN_SIZE)
        return false;
    const uint8_t *bytes = head.bytes;
    bool has_sample = false;
    for (size_t at = FIRST_SAMPLE; at < SONG_LENGTH; at += SAMPLE_SIZE) {
        if (bytes[at + 24] > 15 || bytes[at + 25] > 64) // finetune, volume
            return false;
        has_sample |= (bytes[at + 22] | bytes[at + 23]) != 0;
    }
    for (size_t at = ORDERS; at < PATTERNS; at++) {
        if (bytes[at] > 127)
            return false;
    }
    for (size_t at = PATTERNS; at < PATTERNS + PATTERN_SIZE; at += 4) {
        if (bytes[at] > 0x07) // the high bits of the sample number and the period
            return false;
    }
    return has_sample && bytes[SONG_LENGTH] >= 1 && bytes[SONG_LENGTH] <= 128;
}

// Text has next to no control characters; UTF-16 may have any byte above ASCII, and many zeros.
static bool is_text(Head head)
{
    if (head.size >= 2 &&
        (gbs_read_u16(head.bytes) == 0xFEFF || gbs_read_u16(head.bytes) == 0xFFFE))
        return true;
    size_t odd = 0;
    for (size_t i = 0; i < head.size; i++) {
        const uint8_t byte = head.bytes[i];
        const bool is_zero_run = byte == 0 && i > 0 && head.bytes[i - 1] == 0;
        odd += is_zero_run || (byte != 0 && byte < ' ' && (byte < '\t' || byte > '\r'));
    }
    return odd <= head.size / 64 + 1;
}

static bool starts_with(const char *line, const char *start)
{
    return strncmp(line, start, strlen(start)) == 0;
}

// `line` is in lower case and has no spaces.
static FileKind kind_of_line(const char *line)
{
    static const char *const assembly_starts[] = {
        "voice_", "voicegroup", "keysplit", ".include", ".align", ".incbin", ".section", ".global",
    };
    if (line[0] == '[' && strchr(line, ']'))
        return FILE_BANK_TEXT;
    if (strchr(";#@/*", line[0]))
        return FILE_UNKNOWN;
    if (line[strcspn(line, "=@/")] == '=')
        return FILE_BANK_TEXT;
    for (size_t i = 0; i < sizeof assembly_starts / sizeof *assembly_starts; i++) {
        if (starts_with(line, assembly_starts[i]))
            return FILE_ASSEMBLY;
    }
    return strstr(line, "::") ? FILE_ASSEMBLY : FILE_UNKNOWN;
}

// The first line that only one kind of text would have decides. Looking at printable ASCII alone
// makes every encoding read the same.
static FileKind kind_of_text(Head head)
{
    char line[128];
    size_t length = 0;
    for (size_t i = 0; i <= head.size; i++) {
        const uint8_t byte = i < head.size ? head.bytes[i] : '\n';
        if (byte == '\n' || byte == '\r') {
            line[length] = '\0';
            length = 0;
            const FileKind kind = kind_of_line(line);
            if (kind != FILE_UNKNOWN)
                return kind;
        } else if (byte > ' ' && byte < 0x7F && length + 1 < sizeof line) {
            line[length++] = (char)(byte >= 'A' && byte <= 'Z' ? byte + 'a' - 'A' : byte);
        }
    }
    return FILE_UNKNOWN;
}

FileKind file_kind_of(const uint8_t *head, size_t size)
{
    const Head start = {head, size};
    FileKind kind = kind_by_signature(start, signatures, sizeof signatures / sizeof *signatures);
    if (kind != FILE_UNKNOWN)
        return kind;
    if (has_cartridge_header(start))
        return FILE_ROM;
    if (is_text(start))
        return kind_of_text(start);
    kind =
        kind_by_signature(start, weak_signatures, sizeof weak_signatures / sizeof *weak_signatures);
    return kind == FILE_UNKNOWN && is_untagged_module(start) ? FILE_MODULE : kind;
}

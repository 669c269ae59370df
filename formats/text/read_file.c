// Reads a text file as UTF-8.
#include "formats/text/text.h"

#include "formats/util/file.h"

char *text_read_file(const char *path, Report *report)
{
    Buffer content = {0};
    char *text = NULL;
    if (file_read(path, TEXT_MAX_FILE_SIZE, &content, report)) {
        text = text_decode(content.bytes, content.size);
        if (!text) {
            report_out_of_memory(report, path);
        }
    }
    buffer_free(&content);
    return text;
}

// Converts a project's WAV and AIFF files to samples exactly as its build does.
#ifndef FORMATS_PROJECT_SAMPLE_SOURCE_H
#define FORMATS_PROJECT_SAMPLE_SOURCE_H

#include "formats/util/buffer.h"
#include "formats/util/report.h"

// Replaces the file in `content` with the sample's header and points. With `drops_last_point`, an
// AIFF's size leaves out its last point, as a WAV's "agbl" chunk usually does.
bool sample_source_convert(Buffer *content, const char *path, bool drops_last_point,
                           Report *report);

#endif

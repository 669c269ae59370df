// Finds libmgba's functions, in the version whose headers this was built with.
#include "host/verify/libmgba.h"

#include <dlfcn.h>

static void ignore_log(struct mLogger *logger, int category, enum mLogLevel level,
                       const char *format, va_list arguments)
{
    (void)logger, (void)category, (void)level, (void)format, (void)arguments;
}

static bool find(void *library, const char *name, void *function)
{
    void *const address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

const Libmgba *libmgba_load(Report *report)
{
    static struct mLogger quiet = {.log = ignore_log};
    static Libmgba functions;
    void *library = dlopen(LIBMGBA_SONAME, RTLD_LAZY | RTLD_LOCAL);
    bool found = library != NULL;
#define X(name) found = found && find(library, #name, &functions.name);
    LIBMGBA_FUNCTIONS(X)
#undef X
    if (!found) {
        report_fail(report, "verify needs the mGBA library: %s", dlerror());
        return NULL;
    }
    functions.mLogSetDefaultLogger(&quiet);
    return &functions;
}

// The limits on a bank's size.
#include "formats/bank/bank_build.h"

bool bank_check_size(const Bank *bank, const char *where, Report *report)
{
    if (bank->image.size > BANK_MAX_SIZE) {
        return report_fail(report, "%s: the bank grows beyond the limit of %d MB", where,
                           BANK_MAX_SIZE >> 20);
    }
    if (bank->label_count > BANK_MAX_LABELS) {
        return report_fail(report, "%s: the bank grows beyond the limit of %d voices", where,
                           BANK_MAX_LABELS);
    }
    return !bank->image.failed || report_out_of_memory(report, where);
}

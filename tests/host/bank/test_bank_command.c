// `gbasynth bank`: where it writes, and what it will not replace.
#include "tests/support/support.h"

static const char *sounds(void)
{
    return source_path("presets/example/samples");
}

static const char *trace_with(const char *bank, const char *flag, const char *value)
{
    const Run run = run_gbasynth("trace", build_path("presets/songs/demo.mid"), "--frames", "400",
                                 "--bank", bank, flag, value);
    assert_status(run, 0);
    return run.out;
}

static void a_named_file_gets_its_samples_beside_it(void **state)
{
    (void)state;
    const char *example = source_path("presets/example/example.gbabank");
    const char *out = formatted("%snew/band.gbabank", scratch_path("file/"));
    const Run run = run_gbasynth("bank", example, "-o", out, "--mix-rate", "13379");
    assert_status(run, 0);
    assert_contains(run.out, out);
    assert_true(path_exists(scratch_path("file/new/band-samples/kick.wav")));
    assert_string_equal(trace_with(out, NULL, NULL), trace_with(example, "--mix-rate", "13379"));
}

static void a_folder_gets_a_bank_file_and_then_opens_as_a_bank(void **state)
{
    (void)state;
    const char *outs[] = {scratch_path("plain"), scratch_path("exists.v2/"),
                          formatted("%s/", scratch_path("slash.v2"))};
    for (size_t i = 0; i < COUNT_OF(outs); i++) {
        assert_status(run_gbasynth("bank", sounds(), "-o", outs[i]), 0);
        assert_true(path_exists(formatted("%s/samples.gbabank", outs[i])));
        assert_string_equal(trace_with(outs[i], NULL, NULL), trace_with(sounds(), NULL, NULL));
    }
}

static void a_chosen_voicegroup_is_written_alone(void **state)
{
    (void)state;
    const char *in =
        scratch_text("two.gbabank", "[group a]\n0 = v\n[group b]\n1 = v\n[voice v]\ntype = saw");
    const char *out = scratch_path("one.gbabank");
    assert_status(run_gbasynth("bank", in, "--voicegroup", "b", "-o", out), 0);
    assert_contains(read_text(out), "[program 1]");
    assert_int_equal(count_occurrences(read_text(out), "[group "), 1);
}

static void inputs_and_other_files_are_never_replaced(void **state)
{
    (void)state;
    const char *base = scratch_text("keep/base.gbabank", "[program 0]\ntype = saw");
    const char *in = scratch_text("keep/in.gbabank", "base = base.gbabank");
    const char *notes = scratch_text("keep/notes.txt", "my notes");
    assert_refused(run_gbasynth("bank", in, "-o", in), in, "input");
    assert_refused(run_gbasynth("bank", in, "-o", scratch_path("keep/")), in, "input");
    assert_refused(run_gbasynth("bank", in, "-o", base), base, "input");
    assert_refused(run_gbasynth("bank", in, "-o", notes), notes, "not a bank file");
    assert_string_equal(read_text(in), "base = base.gbabank");
    assert_string_equal(read_text(notes), "my notes");

    const char *edited = scratch_text("keep/out-samples/kick.wav", "my edit");
    const char *out = scratch_path("keep/out.gbabank");
    assert_status(run_gbasynth("bank", sounds(), "-o", out), 0);
    assert_string_equal(read_text(edited), "my edit");
    assert_contains(read_text(out), "out-samples/kick-2.wav");
}

// The file size limit lets the first sample through, and stops a later one.
static void a_failure_leaves_everything_as_it_was(void **state)
{
    (void)state;
    const char *out = scratch_text("full/out.gbabank", "name = Old");
    const Run run = run_program(
        ARGV("prlimit", "--fsize=6000", gbasynth_path(), "bank", sounds(), "-o", out), RUN_SECONDS);
    assert_refused(run, "pluck.wav", "large");
    assert_string_equal(read_text(out), "name = Old");
    assert_int_equal(count_folder_entries(scratch_path("full/")), 1);

    const char *bad = scratch_text("bad.gbabank", "[program 0]\nsample = kick.wav");
    assert_refused(run_gbasynth("bank", bad, "-o", scratch_path("never")), bad,
                   ":2: sample \"kick.wav\" not found");
    assert_false(path_exists(scratch_path("never")));
    assert_status(run_gbasynth("bank", sounds()), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_named_file_gets_its_samples_beside_it),
        cmocka_unit_test(a_folder_gets_a_bank_file_and_then_opens_as_a_bank),
        cmocka_unit_test(a_chosen_voicegroup_is_written_alone),
        cmocka_unit_test(inputs_and_other_files_are_never_replaced),
        cmocka_unit_test(a_failure_leaves_everything_as_it_was),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

// Runs libmgba on a cartridge that does nothing, and plays its registers from outside.
#include <mgba/flags.h> // first: the layout of mCore depends on it

#include <mgba-util/vfs.h>
#include <mgba/core/core.h>
#include <mgba/core/log.h>
#include <mgba/core/timing.h>

#include "tests/engine/hardware/duet.h"

enum {
    SOUND_REGISTERS = 0x04000060,
    SOUNDCNT_H = 0x04000082,
    NR52 = 0x04000084,
    FIFO_A = 0x040000A0,
    FIFO_B = 0x040000A4,
    TIMER_0 = 0x04000100,
    MASTER_ON = 0x80,
    FULL_LEVELS_A_RIGHT_B_LEFT = 0x210E,
    RUN_EVERY_65536_CYCLES = 0x00800000,
    MGBA_LEVELS_PER_UNIT = 48,
};

static struct mCore *core;
static Rig *rig;
static Recording theirs;

static void ignore_log(struct mLogger *logger, int category, enum mLogLevel level,
                       const char *format, va_list arguments)
{
    (void)logger, (void)category, (void)level, (void)format, (void)arguments;
}

static void record(struct mAVStream *stream, int16_t left, int16_t right)
{
    (void)stream;
    assert_true(theirs.count < RIG_MAX_TICKS);
    theirs.left[theirs.count] = (float)left / MGBA_LEVELS_PER_UNIT;
    theirs.right[theirs.count++] = (float)right / MGBA_LEVELS_PER_UNIT;
}

Duet duet_start(void)
{
    static uint8_t cartridge[0x400] = {0xFE, 0xFF, 0xFF, 0xEA, [0xB2] = 0x96}; // a branch to itself
    static struct mLogger logger = {.log = ignore_log};
    static struct mAVStream stream = {.postAudioFrame = record};
    duet_end();
    mLogSetDefaultLogger(&logger);
    core = mCoreCreate(mPLATFORM_GBA);
    assert_non_null(core);
    assert_true(core->init(core));
    mCoreInitConfig(core, NULL);
    assert_true(core->loadROM(core, VFileFromConstMemory(cartridge, sizeof cartridge)));
    core->reset(core);
    core->setAVStream(core, &stream);
    core->busWrite16(core, NR52, MASTER_ON);
    core->busWrite16(core, SOUNDCNT_H, FULL_LEVELS_A_RIGHT_B_LEFT);

    rig = rig_start(9);
    theirs.count = 0;
    theirs.rate = rig->output.rate;
    duet_write(GBS_NR50, 0x77);
    duet_write(GBS_NR51, 0xFF);
    return (Duet){rig, &rig->output, &theirs};
}

void duet_end(void)
{
    if (core) {
        mCoreConfigDeinit(&core->config);
        core->deinit(core);
        core = NULL;
    }
}

void duet_write(uint8_t offset, uint8_t value)
{
    core->busWrite8(core, SOUND_REGISTERS + (uint32_t)offset, value);
    rig_write(rig, offset, value);
}

void duet_hold_point(int8_t point)
{
    for (int word = 0; word < 2; word++) {
        core->busWrite32(core, FIFO_A, (uint8_t)point * 0x01010101U);
        core->busWrite32(core, FIFO_B, (uint8_t)point * 0x01010101U);
    }
    core->busWrite32(core, TIMER_0, RUN_EVERY_65536_CYCLES);
    rig->fifo.count = 1;
    rig->fifo.points.left[0] = rig->fifo.points.right[0] = point * GBS_POINT_LEVEL;
}

void duet_run(double seconds)
{
    const uint64_t end = rig->cycle + (uint64_t)(seconds * GBS_CPU_HZ);
    while (mTimingGlobalTime(core->timing) < end) {
        core->runLoop(core);
    }
    rig_run_until(rig, mTimingGlobalTime(core->timing));
}

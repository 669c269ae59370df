// The two rooms in IWRAM that the overlays run in. The driver calls straight into them.
#include "gba_target/loops/bus.h"

    .bss
    .balign 4
    .global gbs_add_room, gbs_span_room, gbs_bus_add, gbs_bus_finish, gbs_bus_begin_loaded
    .type   gbs_bus_add, %function
    .type   gbs_bus_finish, %function
    .type   gbs_bus_begin_loaded, %function

gbs_add_room:
gbs_bus_add:
    .space  ADD_CODE_SIZE

gbs_span_room:
gbs_bus_finish:
    .space  4
gbs_bus_begin_loaded:
    .space  SPAN_CODE_SIZE - 4

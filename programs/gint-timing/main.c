/* Timing: races four ways to sort with libprof. F1 to F5 choose the clock speed. */
#include <gint/clock.h>
#include <gint/display.h>
#include <gint/keyboard.h>
#include <libprof.h>
#include <stdlib.h>
#include <string.h>

#define COUNT 400
#define SORT_COUNT 4
#define BAR_LEFT 96
#define BAR_ROOM 200
#define PAPER C_RGB(30, 30, 30)
#define INK C_RGB(4, 5, 9)

static int numbers[COUNT], spare[COUNT];
/* One context for all the levels of the recursion. */
static prof_t merging = prof_make();

static void insert_with_gap(int gap)
{
    for (int next = gap; next < COUNT; next++) {
        int value = numbers[next], at = next;
        for (; at >= gap && numbers[at - gap] > value; at -= gap) numbers[at] = numbers[at - gap];
        numbers[at] = value;
    }
}

static void merge_sort(int *items, int count)
{
    if (count < 2) return;
    prof_enter(merging);
    int half = count / 2;
    merge_sort(items, half);
    merge_sort(items + half, count - half);
    memcpy(spare, items, half * sizeof *items);
    for (int left = 0, right = half, to = 0; left < half; to++)
        items[to] = right < count && items[right] < spare[left] ? items[right++] : spare[left++];
    prof_leave(merging);
}

static int compare(void const *a, void const *b) { return *(int const *)a - *(int const *)b; }

static uint32_t time_insertion(void) { return prof_exec({ insert_with_gap(1); }); }
static uint32_t time_qsort(void) { return prof_exec({ qsort(numbers, COUNT, sizeof *numbers, compare); }); }

static uint32_t time_shell(void)
{
    return prof_exec({
        for (int gap = 121; gap > 0; gap /= 3) insert_with_gap(gap);
    });
}

static uint32_t time_merge(void)
{
    merging = prof_make();
    merge_sort(numbers, COUNT);
    return prof_time(merging);
}

static struct sort {
    char const *name;
    uint32_t (*time)(void);
    int colour;
} const sorts[SORT_COUNT] = {
    { "Insertion", time_insertion, C_RGB(29, 10, 9) },
    { "Shell", time_shell, C_RGB(30, 21, 6) },
    { "Merge", time_merge, C_RGB(7, 22, 15) },
    { "qsort", time_qsort, C_RGB(8, 16, 28) },
};

static uint32_t race(struct sort const *sort)
{
    srand(1);
    for (int index = 0; index < COUNT; index++) numbers[index] = rand() % 10000;
    return sort->time();
}

static void draw_speeds(void)
{
    for (int speed = CLOCK_SPEED_F1; speed <= CLOCK_SPEED_F5; speed++) {
        int left = 4 + 66 * (speed - CLOCK_SPEED_F1);
        bool is_chosen = speed == clock_get_speed();
        drect_border(left, 204, left + 59, 220, is_chosen ? INK : C_WHITE, 1, INK);
        dprint_opt(left + 30, 208, is_chosen ? C_WHITE : INK, C_NONE, DTEXT_CENTER, DTEXT_TOP, "F%d", speed);
    }
}

/* A full bar is `scale` microseconds. */
static void show_race(uint32_t scale)
{
    dclear(PAPER);
    drect(0, 0, DWIDTH - 1, 26, INK);
    dprint(12, 9, C_WHITE, "Sorting %d numbers", COUNT);
    dprint_opt(DWIDTH - 12, 9, C_WHITE, C_NONE, DTEXT_RIGHT, DTEXT_TOP, "%d MHz", clock_freq()->Iphi_f / 1000000);
    for (int index = 0; index < SORT_COUNT; index++) {
        uint32_t micros = race(&sorts[index]);
        int y = 46 + 38 * index, right = BAR_LEFT + micros * BAR_ROOM / scale;
        dtext(12, y + 7, INK, sorts[index].name);
        drect(BAR_LEFT, y, right, y + 22, sorts[index].colour);
        dprint(right + 8, y + 7, INK, "%u us", (uint)micros);
    }
    draw_speeds();
    dupdate();
}

int main(void)
{
    if (prof_init() != 0) return 1;
    /* The slowest sort at half the speed still fits. */
    uint32_t scale = 2 * race(&sorts[0]);
    for (int key = 0; key != KEY_EXIT; key = getkey().key) {
        clock_set_speed(keycode_function(key));
        show_race(scale);
    }
    clock_set_speed(CLOCK_SPEED_DEFAULT);
    prof_quit();
    return 1;
}

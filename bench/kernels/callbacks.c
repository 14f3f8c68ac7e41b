/* Callbacks and small structs by value: a scene of shapes with tables of methods, a generic sort, and visitors. */
#include <stdio.h>

#define SHAPES 300

typedef struct { int x, y; } point;
typedef struct { point low, high; } box;
typedef struct { unsigned char red, green, blue; } colour;
typedef struct { int start, end; } span;

typedef struct shape {
    const struct methods *methods;
    point centre, velocity;
    int size;
    colour paint;
} shape;

struct methods {
    box (*bounds)(const shape *);
    int (*contains)(const shape *, point);
};

typedef int (*order)(const shape *, const shape *);
typedef void (*visitor)(shape *, void *context);

static shape shapes[SHAPES];
static shape *sorted[SHAPES], *spare[SHAPES];
static const box world = {{0, 0}, {1024, 768}};
static unsigned seed = 3;

static int below(int limit) { return (int)((seed = seed * 69069u + 1) >> 12) % limit; }
static int magnitude(int n) { return n < 0 ? -n : n; }
static point plus(point a, point b) { return (point){a.x + b.x, a.y + b.y}; }
static point minus(point a, point b) { return (point){a.x - b.x, a.y - b.y}; }
static int dot(point a, point b) { return a.x * b.x + a.y * b.y; }
static box around(point centre, point reach) { return (box){minus(centre, reach), plus(centre, reach)}; }
static int inside(box b, point p) { return p.x >= b.low.x && p.x < b.high.x && p.y >= b.low.y && p.y < b.high.y; }
static int overlap(box a, box b) { return a.low.x < b.high.x && b.low.x < a.high.x && a.low.y < b.high.y && b.low.y < a.high.y; }

static colour blend(colour under, colour over, int weight)
{
    under.red += (over.red - under.red) * weight / 16;
    under.green += (over.green - under.green) * weight / 16;
    under.blue += (over.blue - under.blue) * weight / 16;
    return under;
}

static box square_bounds(const shape *s) { return around(s->centre, (point){s->size, s->size}); }
static box bar_bounds(const shape *s) { return around(s->centre, (point){2 * s->size, s->size / 2}); }
static int bar_contains(const shape *s, point p) { return inside(s->methods->bounds(s), p); }

static int disc_contains(const shape *s, point p)
{
    point offset = minus(p, s->centre);
    return dot(offset, offset) <= s->size * s->size;
}

static int diamond_contains(const shape *s, point p)
{
    point offset = minus(p, s->centre);
    return magnitude(offset.x) + magnitude(offset.y) <= s->size;
}

static const struct methods kinds[] = {
    {square_bounds, disc_contains}, {square_bounds, diamond_contains}, {bar_bounds, bar_contains},
};

static int by_left_edge(const shape *a, const shape *b) { return a->methods->bounds(a).low.x < b->methods->bounds(b).low.x; }
static int by_depth(const shape *a, const shape *b) { return a->centre.y < b->centre.y; }

static span merge(span left, span right, order before)
{
    span whole = {left.start, right.end};
    for (int to = whole.start; to < whole.end; to++) {
        int from_right = left.start == left.end || (right.start < right.end && before(sorted[right.start], sorted[left.start]));
        spare[to] = sorted[from_right ? right.start++ : left.start++];
    }
    for (int at = whole.start; at < whole.end; at++) sorted[at] = spare[at];
    return whole;
}

static span sort(span range, order before)
{
    int middle = (range.start + range.end) / 2;
    if (middle == range.start) return range;
    span left = sort((span){range.start, middle}, before);
    return merge(left, sort((span){middle, range.end}, before), before);
}

static void for_each(span range, visitor visit, void *context)
{
    for (int at = range.start; at < range.end; at++) visit(sorted[at], context);
}

static void move(shape *s, void *context)
{
    const box *walls = context;
    if (!inside(*walls, plus(s->centre, (point){s->velocity.x, 0}))) s->velocity.x = -s->velocity.x;
    if (!inside(*walls, plus(s->centre, (point){0, s->velocity.y}))) s->velocity.y = -s->velocity.y;
    s->centre = plus(s->centre, s->velocity);
}

struct sample { point place; colour seen; };

static void shade(shape *s, void *context)
{
    struct sample *sample = context;
    if (s->methods->contains(s, sample->place)) sample->seen = blend(sample->seen, s->paint, 11);
}

/* Needs the shapes in the order of their left edges. */
static void for_each_overlap(void (*meet)(shape *, shape *))
{
    for (int i = 0; i < SHAPES; i++) {
        box first = sorted[i]->methods->bounds(sorted[i]);
        for (int j = i + 1; j < SHAPES; j++) {
            box second = sorted[j]->methods->bounds(sorted[j]);
            if (second.low.x >= first.high.x) break;
            if (overlap(first, second)) meet(sorted[i], sorted[j]);
        }
    }
}

static void rub_off(shape *a, shape *b)
{
    a->paint = blend(a->paint, b->paint, 1);
    b->paint.green ^= a->size;
}

int main(void)
{
    const span all = {0, SHAPES};
    box walls = world;
    unsigned sum = 0;
    for (int i = 0; i < SHAPES; i++) {
        shape *s = sorted[i] = &shapes[i];
        s->methods = &kinds[below(3)];
        s->centre.x = below(world.high.x);
        s->centre.y = below(world.high.y);
        s->velocity.x = below(9) - 4;
        s->velocity.y = below(9) - 4;
        s->size = 8 + below(24);
        s->paint = (colour){i * 7, i * 13, i * 29};
    }
    for (int frame = 0; frame < 500; frame++) {
        for_each(all, move, &walls);
        sort(all, by_left_edge);
        for_each_overlap(rub_off);
        sort(all, by_depth);
        for (int ray = 0; ray < 48; ray++) {
            struct sample sample = {{ray * 21, (ray * 97 + frame) % 768}, {0, 0, 0}};
            for_each(all, shade, &sample);
            sum = sum * 33 + sample.seen.red + 3 * sample.seen.green + 5 * sample.seen.blue;
        }
    }
    printf("%u\n", sum);
    return 0;
}

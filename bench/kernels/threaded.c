/* A scripting language's virtual machine: tagged values, computed goto, and over a hundred handlers in one function. */
#include <stdint.h>
#include <stdio.h>

enum tag { NIL, BOOLEAN, INTEGER, REAL, ARRAY, FUNCTION, NATIVE };

struct machine;
typedef struct value {
    union { int64_t integer; double real; struct array *array; const struct function *function; int native; } as;
    unsigned char tag;
} value;

struct array { int length, capacity; value *items; };
struct function { uint32_t code[64]; value constants[8]; int length, constant_count, registers; };
struct call { const struct function *function; const uint32_t *pc; value *base; };
struct machine {
    value stack[1024], globals[8], heap[8192];
    struct array arrays[8];
    struct call calls[64];
    int heap_used, array_count;
    const char *error;
};

/* Each operator takes its second operand from a register, a constant or the instruction itself. */
#define ARITHMETIC(X) X(ADD, x + y) X(SUB, x - y) X(MUL, x * y) X(MIN, x < y ? x : y) X(MAX, x > y ? x : y) \
    X(RSUB, y - x) X(DIST, x > y ? x - y : y - x) X(MEAN, (x + y) / 2)
#define DIVISIONS(X) X(DIV, x / y) X(MOD, x % y) X(CEIL, (x + y - 1) / y)
#define BITWISE(X) X(AND, x & y) X(OR, x | y) X(XOR, x ^ y) X(CLEAR, x & ~y) X(SHL, x << (y & 63)) X(SHR, x >> (y & 63))
#define ORDERS(X) X(EQ, x == y) X(NE, x != y) X(LT, x < y) X(LE, x <= y) X(GT, x > y) X(GE, x >= y)
#define OTHERS(X) X(MOVE) X(LOADI) X(LOADK) X(LOADNIL) X(NOT) X(NEGATE) X(TOINT) X(TOREAL) X(GETGLOBAL) X(SETGLOBAL) \
    X(NEWARRAY) X(LENGTH) X(APPEND) X(GET) X(SET) X(SWAP) X(JUMP) X(IF) X(UNLESS) X(LOOP) X(CALL) X(RETURN)

#define FORMS(name, _) ONE(name##_R) ONE(name##_K) ONE(name##_I)
#define TESTS(name, _) FORMS(name, _) FORMS(SKIP_##name, _)
#define OPCODES ARITHMETIC(FORMS) DIVISIONS(FORMS) BITWISE(FORMS) ORDERS(TESTS) OTHERS(ONE)

#define ONE(name) name,
enum opcode { OPCODES };
#undef ONE

static value integer(int64_t n) { value v; v.as.integer = n; v.tag = INTEGER; return v; }
static value real(double x) { value v; v.as.real = x; v.tag = REAL; return v; }
static int is_true(const value *v) { return v->tag > BOOLEAN || (v->tag == BOOLEAN && v->as.integer); }

static int to_real(const value *v, double *x)
{
    if (v->tag == REAL) *x = v->as.real;
    else if (v->tag == INTEGER) *x = (double)v->as.integer;
    else return 0;
    return 1;
}

static struct array *new_array(struct machine *m, int capacity)
{
    if (m->array_count == 8 || capacity < 0 || capacity > 8192 - m->heap_used) return NULL;
    struct array *array = &m->arrays[m->array_count++];
    *array = (struct array){0, capacity, m->heap + m->heap_used};
    m->heap_used += capacity;
    return array;
}

static value absolute(const value *v) { return integer(v->as.integer < 0 ? -v->as.integer : v->as.integer); }
static value scramble(const value *v) { return integer((v->as.integer * 1103515245 + 12345) & 0x7fffffff); }
static value (*const natives[])(const value *) = {absolute, scramble};

#define A (base + (word >> 8 & 255))
#define B (base + (word >> 16 & 255))
#define C (base + (word >> 24))
#define WIDE ((int32_t)word >> 16)
#define NEXT goto *handlers[(word = *pc++) & 255]
#define FAIL(message) do { m->error = message; goto failed; } while (0)
#define BOTH(t) (p->tag == t && q->tag == t)
#define HANDLERS(name, body) \
    do_##name##_R: { const value *p = B, *q = C; body } NEXT; \
    do_##name##_K: { const value *p = B, *q = constants + (word >> 24); body } NEXT; \
    do_##name##_I: { const value given = integer((int32_t)word >> 24), *p = B, *q = &given; body } NEXT;
#define ON_NUMBERS(on_integers, on_reals) \
    if (BOTH(INTEGER)) { int64_t x = p->as.integer; int64_t y = q->as.integer; on_integers; } \
    else { double x; double y; if (!to_real(p, &x) || !to_real(q, &y)) FAIL("not a number"); on_reals; }
#define DO_ARITHMETIC(name, result) HANDLERS(name, ON_NUMBERS(*A = integer(result), *A = real(result)))
#define DO_DIVISION(name, result) HANDLERS(name, if (!BOTH(INTEGER)) FAIL("not an integer"); \
    int64_t x = p->as.integer; int64_t y = q->as.integer; if (y == 0) FAIL("division by zero"); *A = integer(result);)
#define DO_BITWISE(name, result) HANDLERS(name, if (!BOTH(INTEGER)) FAIL("not an integer"); \
    uint64_t x = p->as.integer; uint64_t y = q->as.integer; *A = integer(result);)
#define DO_ORDER(name, test) \
    HANDLERS(name, int holds; ON_NUMBERS(holds = test, holds = test) A->as.integer = holds; A->tag = BOOLEAN;) \
    HANDLERS(SKIP_##name, int holds; ON_NUMBERS(holds = test, holds = test) if (holds) pc++;)

static value *element(const value *array, const value *index)
{
    if (array->tag != ARRAY || index->tag != INTEGER) return NULL;
    return (uint64_t)index->as.integer < (uint64_t)array->as.array->length ? array->as.array->items + index->as.integer : NULL;
}

static int64_t run(struct machine *m, const struct function *function, int64_t argument)
{
#define ONE(name) &&do_##name,
    static const void *const handlers[] = {OPCODES};
    struct call *call = m->calls;
    const uint32_t *pc = function->code;
    const value *constants = function->constants;
    value *base = m->stack + 1;
    uint32_t word;
    m->heap_used = m->array_count = 0;
    base[0] = integer(argument);
    NEXT;

    ARITHMETIC(DO_ARITHMETIC) DIVISIONS(DO_DIVISION) BITWISE(DO_BITWISE) ORDERS(DO_ORDER)
do_MOVE: *A = *B; NEXT;
do_LOADI: *A = integer(WIDE); NEXT;
do_LOADK: *A = constants[WIDE]; NEXT;
do_LOADNIL: A->tag = NIL; NEXT;
do_NOT: A->as.integer = !is_true(B); A->tag = BOOLEAN; NEXT;
do_NEGATE: *A = B->tag == REAL ? real(-B->as.real) : integer(-B->as.integer); NEXT;
do_TOINT: *A = B->tag == REAL ? integer((int64_t)B->as.real) : *B; NEXT;
do_TOREAL: { double x; if (!to_real(B, &x)) FAIL("not a number"); *A = real(x); } NEXT;
do_GETGLOBAL: *A = m->globals[WIDE]; NEXT;
do_SETGLOBAL: m->globals[WIDE] = *A; NEXT;
do_NEWARRAY: if (!(A->as.array = new_array(m, (int)B->as.integer))) FAIL("out of memory"); A->tag = ARRAY; NEXT;
do_LENGTH: if (B->tag != ARRAY) FAIL("not an array"); *A = integer(B->as.array->length); NEXT;
do_APPEND: {
    struct array *array = A->as.array;
    if (A->tag != ARRAY || array->length == array->capacity) FAIL("cannot append");
    array->items[array->length++] = *B;
} NEXT;
do_GET: { value *item = element(B, C); if (!item) FAIL("bad index"); *A = *item; } NEXT;
do_SET: { value *item = element(B, C); if (!item) FAIL("bad index"); *item = *A; } NEXT;
do_SWAP: { value held = *A; *A = *B; *B = held; } NEXT;
do_JUMP: pc += WIDE; NEXT;
do_IF: if (is_true(A)) pc += WIDE; NEXT;
do_UNLESS: if (!is_true(A)) pc += WIDE; NEXT;
do_LOOP: if (++A->as.integer < A[1].as.integer) pc += WIDE; NEXT;
do_CALL:
    if (A->tag == NATIVE) { *A = natives[A->as.native](A + 1); NEXT; }
    if (A->tag != FUNCTION) FAIL("not a function");
    if (call == m->calls + 64 || A + 1 + A->as.function->registers > m->stack + 1024) FAIL("stack overflow");
    *call++ = (struct call){function, pc, base};
    function = A->as.function;
    base = A + 1;
    pc = function->code;
    constants = function->constants;
    NEXT;
do_RETURN:
    base[-1] = *A;
    if (call == m->calls) return base[-1].as.integer;
    call--;
    function = call->function;
    base = call->base;
    pc = call->pc;
    constants = function->constants;
    NEXT;
failed:
    printf("error %d at %d\n", m->error[0], (int)(pc - function->code));
    return -1;
}

/* The assembler. A jump's operand counts from the next instruction. */
static struct function *open;

static void begin(struct function *function, int registers) { (open = function)->registers = registers; }
static int constant(value v) { open->constants[open->constant_count] = v; return open->constant_count++; }
static void wide(enum opcode op, int a, int operand) { open->code[open->length++] = op | a << 8 | (uint32_t)operand << 16; }
static void emit(enum opcode op, int a, int b, int c) { wide(op, a, b | (c & 255) << 8); }
static void back(enum opcode op, int a, int target) { wide(op, a, target - open->length - 1); }
static int forward(enum opcode op, int a) { wide(op, a, 0); return open->length; }
static void land(int jump) { open->code[jump - 1] |= (uint32_t)(open->length - jump) << 16; }

static void assemble_fibonacci(void)
{
    emit(SKIP_GE_I, 0, 0, 2); emit(RETURN, 0, 0, 0);
    wide(GETGLOBAL, 1, 0); emit(SUB_I, 2, 0, 1); emit(CALL, 1, 0, 0);
    wide(GETGLOBAL, 2, 0); emit(SUB_I, 3, 0, 2); emit(CALL, 2, 0, 0);
    emit(ADD_R, 1, 1, 2); emit(RETURN, 1, 0, 0);
}

/* Fills an array with random numbers, sorts it by insertion, and hashes it. */
static void assemble_sort(void)
{
    emit(NEWARRAY, 1, 0, 0); wide(LOADI, 2, 0); emit(MOVE, 3, 0, 0); wide(LOADI, 4, 7);
    int top = open->length;
    wide(GETGLOBAL, 5, 1); emit(MOVE, 6, 4, 0); emit(CALL, 5, 0, 0); emit(MOVE, 4, 5, 0);
    emit(SHR_I, 5, 5, 12); emit(APPEND, 1, 5, 0); back(LOOP, 2, top);
    wide(LOADI, 2, 1); emit(LENGTH, 3, 1, 0);
    int outer = open->length;
    emit(GET, 4, 1, 2); emit(MOVE, 5, 2, 0);
    int inner = open->length;
    emit(SUB_I, 6, 5, 1); emit(GET, 7, 1, 6); emit(GT_R, 8, 7, 4);
    int placed = forward(UNLESS, 8);
    emit(SET, 7, 1, 5); emit(MOVE, 5, 6, 0); emit(SKIP_EQ_I, 0, 5, 0); back(JUMP, 0, inner);
    land(placed);
    emit(SET, 4, 1, 5); back(LOOP, 2, outer);
    wide(LOADI, 2, 0); wide(LOADI, 4, 0);
    top = open->length;
    emit(GET, 5, 1, 2); emit(MUL_I, 4, 4, 31); emit(XOR_R, 4, 4, 5); emit(MOD_K, 4, 4, constant(integer(1000003)));
    back(LOOP, 2, top); emit(RETURN, 4, 0, 0);
}

/* The longest Collatz sequence that starts below the argument. */
static void assemble_collatz(void)
{
    wide(LOADI, 1, 2); emit(MOVE, 2, 0, 0); wide(LOADI, 3, 0);
    int outer = open->length;
    emit(MOVE, 4, 1, 0); wide(LOADI, 5, 0);
    int inner = open->length;
    emit(AND_I, 6, 4, 1); emit(SKIP_NE_I, 0, 6, 0);
    int even = forward(JUMP, 0);
    emit(MUL_I, 4, 4, 3); emit(ADD_I, 4, 4, 1);
    land(even);
    emit(DIV_I, 4, 4, 2); emit(ADD_I, 5, 5, 1); emit(NE_I, 6, 4, 1); back(IF, 6, inner);
    emit(MAX_R, 3, 3, 5); back(LOOP, 1, outer); emit(RETURN, 3, 0, 0);
}

/* A weight on a spring, and how far it travels. */
static void assemble_spring(void)
{
    int step = constant(real(0.015625));
    wide(LOADI, 1, 0); emit(MOVE, 2, 0, 0); wide(LOADK, 3, constant(real(10))); wide(LOADI, 4, 0); wide(LOADI, 7, 0);
    int top = open->length;
    emit(NEGATE, 5, 3, 0); emit(MUL_K, 5, 5, step); emit(ADD_R, 4, 4, 5); emit(MUL_K, 5, 4, step); emit(ADD_R, 6, 3, 5);
    emit(DIST_R, 5, 6, 3); emit(ADD_R, 7, 7, 5); emit(SWAP, 3, 6, 0); emit(MIN_I, 3, 3, 9); back(LOOP, 1, top);
    emit(TOINT, 7, 7, 0); emit(RETURN, 7, 0, 0);
}

int main(void)
{
    static struct machine machine;
    static struct function scripts[4];
    static void (*const assemblers[])(void) = {assemble_fibonacci, assemble_sort, assemble_collatz, assemble_spring};
    static const int sizes[] = {24, 800, 3000, 100000};
    machine.globals[0] = (value){{.function = &scripts[0]}, FUNCTION};
    machine.globals[1] = (value){{.native = 1}, NATIVE};
    for (int i = 0; i < 4; i++) {
        begin(&scripts[i], 9);
        assemblers[i]();
    }
    for (int i = 0; i < 4; i++) {
        int64_t total = 0;
        for (int round = 0; round < 8; round++) total += run(&machine, &scripts[i], sizes[i] + round % 3);
        printf("%lld\n", (long long)total);
    }
    return 0;
}

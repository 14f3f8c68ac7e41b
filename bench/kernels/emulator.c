/* A large switch: a small stack machine that counts the steps of Collatz sequences. */
#include <stdio.h>

enum operation {
    HALT, PUSH, POP, DUPLICATE, SWAP, OVER, FETCH, STORE, ADD, SUBTRACT, MULTIPLY, DIVIDE, AND, OR, XOR, INVERT,
    LEFT, RIGHT, EQUAL, BELOW, INCREMENT, DECREMENT, JUMP, JUMP_IF, JUMP_UNLESS, CALL, RETURN
};
enum { START, STEPS };

static const unsigned char program[] = {
    /*  0 */ FETCH, START, CALL, 13, FETCH, START, DECREMENT, DUPLICATE, STORE, START, JUMP_IF, 0, HALT,
    /* 13 */ DUPLICATE, PUSH, 2, BELOW, JUMP_IF, 42, FETCH, STEPS, INCREMENT, STORE, STEPS,
    /* 24 */ DUPLICATE, PUSH, 1, AND, JUMP_UNLESS, 37, DUPLICATE, DUPLICATE, ADD, ADD, INCREMENT, JUMP, 13,
    /* 37 */ PUSH, 1, RIGHT, JUMP, 13,
    /* 42 */ POP, RETURN
};

static void run(const unsigned char *code, unsigned *variables)
{
    unsigned stack[16], *top = stack, held;
    int returns[4], depth = 0, at = 0;
    for (;;)
        switch (code[at++]) {
        case PUSH: *++top = code[at++]; break;
        case POP: top--; break;
        case DUPLICATE: top[1] = top[0]; top++; break;
        case SWAP: held = top[0]; top[0] = top[-1]; top[-1] = held; break;
        case OVER: top[1] = top[-1]; top++; break;
        case FETCH: *++top = variables[code[at++]]; break;
        case STORE: variables[code[at++]] = *top--; break;
        case ADD: top--; top[0] += top[1]; break;
        case SUBTRACT: top--; top[0] -= top[1]; break;
        case MULTIPLY: top--; top[0] *= top[1]; break;
        case DIVIDE: top--; top[0] /= top[1]; break;
        case AND: top--; top[0] &= top[1]; break;
        case OR: top--; top[0] |= top[1]; break;
        case XOR: top--; top[0] ^= top[1]; break;
        case INVERT: top[0] = ~top[0]; break;
        case LEFT: top--; top[0] <<= top[1]; break;
        case RIGHT: top--; top[0] >>= top[1]; break;
        case EQUAL: top--; top[0] = top[0] == top[1]; break;
        case BELOW: top--; top[0] = top[0] < top[1]; break;
        case INCREMENT: top[0]++; break;
        case DECREMENT: top[0]--; break;
        case JUMP: at = code[at]; break;
        case JUMP_IF: at = *top-- ? code[at] : at + 1; break;
        case JUMP_UNLESS: at = *top-- ? at + 1 : code[at]; break;
        case CALL: returns[depth++] = at + 1; at = code[at]; break;
        case RETURN: at = returns[--depth]; break;
        default: return;
        }
}

int main(void)
{
    unsigned variables[] = { [START] = 30000, [STEPS] = 0 };
    run(program, variables);
    printf("%u\n", variables[STEPS]);
    return 0;
}

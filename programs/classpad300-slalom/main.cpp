// Slalom in three shades. LEFT and RIGHT steer through the gates, EXE starts again after a fall, and CLEAR leaves.
#include <stdlib.h>
#include <string.h>

#include "sprites.h"

const int WIDTH = 160, HEIGHT = 240, ROW_BYTES = WIDTH / 8, SCREEN_BYTES = ROW_BYTES * HEIGHT;
const int BAR_HEIGHT = 16, SKIER_Y = 70, GATE_WIDTH = 44;
const int STRETCHES = 4, STRETCH_LENGTH = 80, TREES = 4;
const int FRAMES_PER_SECOND = 30;

/* A frame is drawn out of sight and then copied, since the planes that are shown flicker all the time. */
static BITMAP shown[2][SCREEN_BYTES], hidden[2][SCREEN_BYTES];
static GBitmap2 frame = { WIDTH, HEIGHT, hidden[0], hidden[1] };

/* A gate, with the trees that follow it. */
struct Stretch {
    int y, gateX, treeX[TREES];

    void Plant(int top)
    {
        y = top;
        gateX = 50 + rand() % 61;
        for (int index = 0; index < TREES; index++) {
            int fromEdge = rand() % 36;
            treeX[index] = index % 2 ? fromEdge : WIDTH - fromEdge;
        }
    }

    int TreeY(int index) const { return y + 20 + 15 * index; }
};

class Race {
public:
    Race() : best(0) { Start(); }

    void Start()
    {
        x = WIDTH / 2;
        gates = 0;
        hasFallen = false;
        for (int index = 0; index < SKIER_Y; index++) track[index] = x;
        for (int index = 0; index < STRETCHES; index++) stretches[index].Plant(150 + index * STRETCH_LENGTH);
    }

    void Advance(int steering)
    {
        for (int step = 0; step < 2 + gates / 10 && !hasFallen; step++) Slide(steering);
    }

    void Draw() const
    {
        memset(hidden, 0, sizeof hidden);
        // One plane alone makes gray.
        static const BITMAP skiMarks = 0xA0;
        for (int y = 0; y < SKIER_Y; y++) DrawBitmap(&skiMarks, 3, 1, track[y] - 1, y, hidden[0], WIDTH, HEIGHT);
        for (const Stretch &stretch : stretches) {
            FLAG.Draw(stretch.gateX - GATE_WIDTH / 2, stretch.y, frame);
            FLAG.Draw(stretch.gateX + GATE_WIDTH / 2, stretch.y, frame);
            for (int index = 0; index < TREES; index++) TREE.Draw(stretch.treeX[index], stretch.TreeY(index), frame);
        }
        (hasFallen ? FALLEN_SKIER : SKIER).Draw(x, SKIER_Y, frame);

        for (int plane = 0; plane < 2; plane++) memset(hidden[plane], 0xFF, BAR_HEIGHT * ROW_BYTES);
        DrawNumber(gates, 4, 3, frame);
        DrawNumber(best, WIDTH - 18, 3, frame);
        memcpy(shown, hidden, sizeof shown);
    }

    bool hasFallen;

private:
    /* One pixel down the slope. */
    void Slide(int steering)
    {
        if (x + steering > 6 && x + steering < WIDTH - 6) x += steering;
        memmove(track, track + 1, SKIER_Y - 1);
        track[SKIER_Y - 1] = x;
        for (Stretch &stretch : stretches) {
            if (--stretch.y == SKIER_Y && abs(x - stretch.gateX) < GATE_WIDTH / 2 && ++gates > best) best = gates;
            for (int index = 0; index < TREES; index++)
                if (stretch.TreeY(index) == SKIER_Y && abs(x - stretch.treeX[index]) < 9) hasFallen = true;
            if (stretch.TreeY(TREES - 1) < 0) stretch.Plant(stretch.y + STRETCHES * STRETCH_LENGTH);
        }
    }

    Stretch stretches[STRETCHES];
    unsigned char track[SKIER_Y];
    int x, gates, best;
};

static void Play()
{
    using namespace GetKey;
    Race race;
    while (!GetKey::GetKey(K_CLEAR)) {
        if (GetKey::GetKey(K_EXE) && race.hasFallen) race.Start();
        race.Advance(GetKey::GetKey(K_RIGHT) - GetKey::GetKey(K_LEFT));
        race.Draw();
        while (!SH3Timer::HasUnderflowed(SH3Timer::TIMER_1)) {}
    }
}

class PegPresentationManager;

void PegAppInitialize(PegPresentationManager *)
{
    DateTime now;
    RTCClock::GetDateTime(now);
    srand(now.uc_Minute << 8 | now.uc_Seconde);

    SH3Timer::SetClockFreq(SH3Timer::TIMER_1, SH3Timer::FRQ_57KHZ);
    SH3Timer::SetTimerFreq(SH3Timer::TIMER_1, 57538 / FRAMES_PER_SECOND);
    SH3Timer::SetCount(SH3Timer::TIMER_1, 0);
    SH3Timer::Start(SH3Timer::TIMER_1);
    GrayScales::Initialize();
    GrayScales::SetBuffers(shown[0], shown[1]);
    GrayScales::Start();

    Play();

    GrayScales::Stop();
    GrayScales::Restore();
    SH3Timer::StopAll();
}

// A stopwatch that remembers its best lap. ENTER starts it and ends a lap, LEFT stops it, and EXIT leaves.

const string RECORD_FILE = "bestlap.dat";
const int LAPS_SHOWN = 4;
const int DIAL_X = 22, DIAL_Y = 31, DIAL_RADIUS = 20;

typedef struct {
    long laps[LAPS_SHOWN];
    short count;
    long best;
} TRace;

TRace race;
bool isRunning = false;

void loadBest(long &best)
{
    TFileHandle file;
    TFileIOResult result;
    short size;
    OpenRead(file, result, RECORD_FILE, size);
    if (result != ioRsltSuccess) return;
    ReadLong(file, result, best);
    Close(file, result);
}

void saveBest(long best)
{
    TFileHandle file;
    TFileIOResult result;
    short size = sizeof(best);
    Delete(RECORD_FILE, result);
    OpenWrite(file, result, RECORD_FILE, size);
    if (result != ioRsltSuccess) return;
    WriteLong(file, result, best);
    Close(file, result);
}

void formatTime(string &text, long milliseconds)
{
    long tenths = (milliseconds + 50) / 100;
    StringFormat(text, "%ld.%ld", tenths / 10, tenths % 10);
}

void drawSpoke(float degrees, int from, int to = DIAL_RADIUS)
{
    float across = sinDegrees(degrees), up = cosDegrees(degrees);
    nxtDrawLine(DIAL_X + round(from * across), DIAL_Y + round(from * up), DIAL_X + round(to * across), DIAL_Y + round(to * up));
}

/* The hand goes round in twelve seconds. */
void drawDial(long milliseconds)
{
    nxtDrawCircle(DIAL_X - DIAL_RADIUS, DIAL_Y + DIAL_RADIUS, 2 * DIAL_RADIUS + 1);
    for (int degrees = 0; degrees < 360; degrees += 30) drawSpoke(degrees, DIAL_RADIUS - (degrees % 90 ? 2 : 4), DIAL_RADIUS - 1);
    drawSpoke(milliseconds * 0.03, -3, DIAL_RADIUS - 6);
    nxtFillRect(DIAL_X - 1, DIAL_Y + 1, DIAL_X + 1, DIAL_Y - 1);
}

task painter()
{
    string text;
    while (true) {
        hogCPU();
        eraseDisplay();
        nxtDisplayCenteredTextLine(0, isRunning ? "Running" : "Press ENTER");
        drawDial(isRunning ? time1[T1] : 0);
        for (int row = 0; row < LAPS_SHOWN && row < race.count; row++) {
            int lap = race.count - row;
            formatTime(text, race.laps[lap % LAPS_SHOWN]);
            nxtDisplayStringAt(48, 49 - 10 * row, "%2d %5s", lap, text);
        }
        if (race.best > 0) {
            formatTime(text, race.best);
            nxtDisplayCenteredTextLine(7, "Best " + text + " s");
        }
        releaseCPU();
        wait1Msec(60);
    }
}

void endLap(TRace &laps, long milliseconds)
{
    laps.laps[++laps.count % LAPS_SHOWN] = milliseconds;
    if (laps.best > 0 && milliseconds >= laps.best) return;
    laps.best = milliseconds;
    saveBest(laps.best);
    PlaySound(soundFastUpwardTones);
}

task main()
{
    loadBest(race.best);
    StartTask(painter);
    while (true) {
        switch (nNxtButtonTransition) {
        case kEnterButton:
            if (isRunning) endLap(race, time1[T1]);
            ClearTimer(T1);
            isRunning = true;
            break;
        case kLeftButton:
            isRunning = false;
            break;
        }
        wait1Msec(5);
    }
}

#include "game.hpp"

#include <sdk/os/file.h>

static const char SAVE_PATH[] = "\\fls0\\four.sav";
static const int MIDDLE_FIRST[] = { 3, 2, 4, 1, 5, 0, 6 };
constexpr int LOOK_AHEAD = 3;

Disc Game::at(int column, int row) const
{
    return column >= 0 && column < COLUMNS && row >= 0 && row < ROWS ? cells[column][row] : Disc::None;
}

bool Game::isInFour(int column, int row) const
{
    static const struct { int x, y; } steps[] = { { 1, 0 }, { 0, 1 }, { 1, 1 }, { 1, -1 } };
    Disc disc = at(column, row);
    if (disc == Disc::None) return false;
    for (const auto &step : steps) {
        int before = 1, after = 1;
        while (at(column - before * step.x, row - before * step.y) == disc) before++;
        while (at(column + after * step.x, row + after * step.y) == disc) after++;
        if (before + after > 4) return true;
    }
    return false;
}

Disc Game::winner() const
{
    for (int column = 0; column < COLUMNS; column++)
        for (int row = 0; row < ROWS; row++)
            if (isInFour(column, row)) return cells[column][row];
    return Disc::None;
}

bool Game::isOver() const
{
    for (int column : MIDDLE_FIRST)
        if (hasRoom(column)) return winner() != Disc::None;
    return true;
}

int Game::drop(int column, Disc disc)
{
    int row = 0;
    while (cells[column][row] != Disc::None) row++;
    cells[column][row] = disc;
    return row;
}

/* Above 0 if the move forces a win, and more the sooner it does. Below 0 if it allows a loss. */
int Game::worth(int column, Disc disc, int depth)
{
    int row = drop(column, disc), result = 0;
    if (isInFour(column, row)) result = depth + 1;
    else if (depth > 0) {
        Disc other = disc == Disc::Player ? Disc::Machine : Disc::Player;
        bool isAnswered = false;
        for (int answer : MIDDLE_FIRST) {
            if (!hasRoom(answer)) continue;
            int left = -worth(answer, other, depth - 1);
            if (!isAnswered || left < result) result = left;
            isAnswered = true;
        }
    }
    cells[column][row] = Disc::None;
    return result;
}

void Game::play(int column)
{
    drop(column, Disc::Player);
    if (!isOver()) {
        int best = -1, bestWorth = 0;
        for (int answer : MIDDLE_FIRST) {
            if (!hasRoom(answer)) continue;
            int answerWorth = worth(answer, Disc::Machine, LOOK_AHEAD);
            if (best < 0 || answerWorth > bestWorth) best = answer, bestWorth = answerWorth;
        }
        drop(best, Disc::Machine);
    }
    won += winner() == Disc::Player;
    lost += winner() == Disc::Machine;
}

void Game::clear()
{
    for (auto &column : cells)
        for (Disc &cell : column) cell = Disc::None;
}

bool Game::load()
{
    int file = File_Open(SAVE_PATH, FILE_OPEN_READ);
    if (file < 0) return false;
    Game saved;
    bool isWhole = File_Read(file, &saved, sizeof saved) == sizeof saved;
    File_Close(file);
    if (isWhole) *this = saved;
    return isWhole;
}

bool Game::save() const
{
    int file = File_Open(SAVE_PATH, FILE_OPEN_WRITE | FILE_OPEN_CREATE);
    if (file < 0) return false;
    bool isWhole = File_Write(file, this, sizeof *this) == sizeof *this;
    return File_Close(file) == FILE_OK && isWhole;
}

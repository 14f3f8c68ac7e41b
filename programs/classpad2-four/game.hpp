#pragma once

#include <cstdint>

enum class Disc : uint8_t { None, Player, Machine };

class Game {
public:
    static constexpr int COLUMNS = 7, ROWS = 6;

    /* Row 0 is the lowest. Outside the board there is nothing. */
    Disc at(int column, int row) const;
    bool hasRoom(int column) const { return at(column, ROWS - 1) == Disc::None; }
    bool isInFour(int column, int row) const;
    Disc winner() const;
    bool isOver() const;

    /* The player's move, and the machine's answer. */
    void play(int column);
    void clear();

    bool load();
    bool save() const;

    uint16_t won = 0, lost = 0;

private:
    int drop(int column, Disc disc);
    int worth(int column, Disc disc, int depth);

    Disc cells[COLUMNS][ROWS] = {};
};

void draw(const Game &game, const char *message);

/* -1 if the point is not over a column. */
int columnAt(int x, int y);

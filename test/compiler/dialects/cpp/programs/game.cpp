// The features together, as an add-in would mix them.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstring>

using namespace std;

namespace engine {
struct Rect {
    int16_t x{}, y{}, w = 1, h = 1;
    constexpr bool contains(int px, int py) const { return px >= x && py >= y && px < x + w && py < y + h; }
};
typedef struct { uint8_t r, g, b; } Rgb;
typedef enum { Idle, Walking, Count } State;

class World;
class Entity {
public:
    enum class Kind : uint8_t;
    using Callback = void (*)(Entity &, void *);
    virtual ~Entity() = 0;
    virtual void update(World &world, int ticks = 1);
    virtual Kind kind() const noexcept = 0;
    virtual bool operator==(const Entity &other) const { return kind() == other.kind(); }
    Entity *next = nullptr;
    static unsigned alive() { return count; }

protected:
    explicit Entity(const Rect &box) : box(box) { ++count; }
    Rect box;
    State state = Idle;

private:
    Entity(const Entity &);
    Entity &operator=(const Entity &);
    static unsigned count;
};
enum class Entity::Kind : uint8_t { Player = 'p', Coin = 'c' };

class World {
    class Journal;
    Journal *journal;
    Entity *first = nullptr;
    World();
    ~World();

public:
    static World &instance() { static World world; return world; }
    World &add(Entity *entity) { entity->next = first; first = entity; return *this; }
    void each(Entity::Callback callback, void *data = 0) const { for (auto *e = first; e; e = e->next) callback(*e, data); }
    void note(const char *text);
    static constexpr Rect bounds{ 0, 0, 8, 8 };
    static constexpr const char *names[Count] = { "idle", "walking" };
};
}
using engine::Entity;

class engine::World::Journal {
public:
    char text[64] = "";
};
unsigned Entity::count = 0;
Entity::~Entity() { --count; }
engine::World::World() : journal(new Journal) {}
engine::World::~World()
{
    while (Entity *e = first) { first = e->next; delete e; }
    printf("%s%u left\n", journal->text, Entity::alive());
    delete journal;
}
void engine::World::note(const char *text) { strcat(strcat(journal->text, text), " "); }
void Entity::update(World &world, int) { world.note(World::names[state]); }

namespace {
class Player : public Entity {
    typedef Entity Base;

public:
    Player(int x) : Base({ static_cast<int16_t>(x), 2 }) {}
    Kind kind() const noexcept override { return Kind::Player; }
    void update(engine::World &world, int ticks) override
    {
        box.x = clamp(box.x + 3 * ticks, 0, 9);
        state = world.bounds.contains(box.x, box.y) ? engine::Walking : engine::Idle;
        Base::update(world);
    }
};
struct Coin : Entity {
    Coin() : Entity(engine::Rect()) {}
    Kind kind() const noexcept override { return Kind::Coin; }
};
struct Steps {
    static void update(Entity &entity, void *) { entity.update(engine::World::instance()); }
    static void name(Entity &entity, void *out) { *(*static_cast<char **>(out))++ = char(entity.kind()); }
};
}

struct __attribute__((packed)) Save {
    char tag;
    uint32_t score;
    engine::Rgb colour;
    Save(uint32_t score) : tag('S'), score(score), colour{ 1, 2, 3 } {}
};

int main()
{
    auto &world = engine::World::instance();
    world.add(new Player(2)).add(new Coin);
    for (int turn = 0; turn < 2; ++turn) world.each(Steps::update);
    char kinds[4] = {}, *out = kinds;
    world.each(&Steps::name, &out);
    Coin coin;
    Player player(0);
    const Entity &one = coin, &other = player;
    printf("%s %u %d %d\n", kinds, Entity::alive(), one == other, one == coin);
    float a = 1.5f, b = -2;
    swap(a, b);
    Save saves[] = { 0x01020304u, 7 };
    saves[1] = saves[0];
    printf("%g %g %d %g %d %x\n", min(a, b), std::max(1.0, sqrt(16.0)), max('a', 'b'), abs(a), (int)sizeof saves, (unsigned)saves[1].score);
}

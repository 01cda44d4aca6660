// Runs the plans that Plan.cs builds. PlanAction.cs says what each action does.
// It needs nothing of nanoCLR, so that a test can hold it against the emulator's.
#pragma once

#include <stdint.h>

namespace ccfl
{
constexpr uint32_t PlanWords = 4;

enum Action : int32_t
{
    Move = 0x000,
    Merge = 0x100,
    Sort = 0x200,
    LookUp = 0x300,
    SkipIfAny = 0x400,
    SkipIfNone = 0x500,
    Difference = 0x600,
    Add = 0x700,
};

volatile uint32_t &Register(int32_t address);

struct Words
{
    int32_t *items;
    uint32_t count;

    bool Has(int64_t place) const
    {
        return place >= 0 && place < count;
    }
};

struct Entry
{
    int32_t address, operand, place, action, number;

    explicit Entry(const int32_t *words)
        : address(words[0]), operand(words[1]), place(words[2]), action(words[3] & 0xF00), number(words[3] & 0xFF)
    {
    }
};

// Each of these gives false if a place is outside the values, or the action is not one of its own.
inline bool Interpolate(const Entry &entry, Words values)
{
    if (!values.Has(entry.address))
        return false;

    int32_t input = values.items[entry.address], spacing = 1 << entry.number;
    int64_t point = static_cast<int64_t>(entry.operand) + (input >> entry.number);
    if (input < 0 || !values.Has(point) || !values.Has(point + 1))
        return false;

    int32_t low = values.items[point], rise = values.items[point + 1] - low;
    values.items[entry.place] = low + ((rise * (input & (spacing - 1)) + spacing / 2) >> entry.number);
    return true;
}

inline bool AddUp(const Entry &entry, Words values)
{
    if (entry.address >= 0 && !values.Has(entry.address))
        return false;

    uint32_t added = entry.address < 0 ? 1 : values.items[entry.address];
    values.items[entry.place] = values.items[entry.place] + added;
    return true;
}

inline bool ReadEntry(const Entry &entry, Words values)
{
    if (entry.action == Move && entry.place < 0)
    {
        Register(entry.address) = entry.operand;
        return true;
    }

    if (!values.Has(entry.place) || entry.number > 30)
        return false;
    if (entry.action == LookUp)
        return Interpolate(entry, values);
    if (entry.action == Add)
        return AddUp(entry, values);

    uint32_t word = Register(entry.address), masked = word & entry.operand;
    int32_t sortedPlace = entry.place + ((word >> entry.number) & 15);
    if (entry.action == Move)
        values.items[entry.place] = masked << entry.number;
    else if (entry.action == Merge)
        values.items[entry.place] |= masked << entry.number;
    else if (entry.action == Sort && values.Has(sortedPlace))
        values.items[sortedPlace] = masked;
    else if (entry.action == Difference && values.Has(entry.place + 1))
    {
        values.items[entry.place] = (masked - values.items[entry.place + 1]) & entry.operand;
        values.items[entry.place + 1] = masked;
    }
    else
        return false;
    return true;
}

inline bool ReadList(Words plan, Words values)
{
    for (uint32_t first = 0; first + PlanWords <= plan.count; first += PlanWords)
    {
        if (!ReadEntry(Entry(plan.items + first), values))
            return false;
    }

    return true;
}

inline bool WriteList(Words plan, Words values)
{
    for (uint32_t first = 0; first + PlanWords <= plan.count; first += PlanWords)
    {
        Entry entry(plan.items + first);
        if (entry.action == SkipIfAny || entry.action == SkipIfNone)
        {
            bool hasAny = (Register(entry.address) & entry.operand) != 0;
            if (hasAny == (entry.action == SkipIfAny))
                first += entry.number * PlanWords;
        }
        else if (entry.action == Move && entry.place < 0)
            Register(entry.address) = entry.operand;
        else if (entry.action == Move && values.Has(entry.place) && entry.number <= 30)
            Register(entry.address) = entry.operand + (static_cast<uint32_t>(values.items[entry.place]) << entry.number);
        else
            return false;
    }

    return true;
}
} // namespace ccfl

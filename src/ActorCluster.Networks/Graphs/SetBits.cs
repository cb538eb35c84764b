using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>The positions of a bitset's ones, in rising order, for <c>foreach</c>.</summary>
internal ref struct SetBits(ReadOnlySpan<ulong> words)
{
    private readonly ReadOnlySpan<ulong> words = words;
    private int index = -1;
    private ulong rest;

    public int Current { get; private set; }

    public readonly SetBits GetEnumerator() => this;

    [MethodImpl(Jit.Inline)]
    public bool MoveNext()
    {
        while (rest == 0)
        {
            if ((uint)++index >= (uint)words.Length)
            {
                return false;
            }

            rest = words[index];
        }

        Current = (index << 6) + BitOperations.TrailingZeroCount(rest);
        rest &= rest - 1;
        return true;
    }
}

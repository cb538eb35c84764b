using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>Single members of a set of regions.</summary>
internal static unsafe class Bit
{
    [MethodImpl(Jit.Inline)]
    public static uint At(ulong* set, int region) => (uint)(set[(uint)region >> 6] >> region) & 1;

    [MethodImpl(Jit.Inline)]
    public static bool Has(ulong* set, int region) => At(set, region) != 0;

    [MethodImpl(Jit.Inline)]
    public static void Set(ulong* set, int region) => set[(uint)region >> 6] |= 1UL << region;

    [MethodImpl(Jit.Inline)]
    public static void Clear(ulong* set, int region) => set[(uint)region >> 6] &= ~(1UL << region);
}

using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>How the kernels ask to be compiled.</summary>
internal static class Jit
{
    /// <summary>
    /// Optimised for this processor at the first call, since tiered or precompiled code would run whole sweeps slowly.
    /// Never inlined: a caller would have no room left for the method's own helpers.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>Inlined, and optimised at the first call wherever that fails.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization;
}

using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>How the kernels ask to be compiled.</summary>
internal static class Jit
{
    /// <summary>Optimised for this processor at the first call. Tiered or precompiled code would run whole sweeps slowly.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}

using System.Runtime.Intrinsics;

namespace ActorCluster.Networks;

/// <summary>Work that can run at any vector width, with the same bits as its result.</summary>
internal interface ISimdKernel
{
    void Run<TSimd>(Workspace memory)
        where TSimd : unmanaged, ISimd<TSimd>;
}

/// <summary>Chooses the vector width.</summary>
internal static class Simd
{
    [ThreadStatic]
    private static int? forcedBits;

    /// <summary>The widest register that this processor runs well.</summary>
    public static int HardwareBits =>
        Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256
        : Vector128.IsHardwareAccelerated ? 128 : 64;

    /// <summary>Runs an action with this thread's kernels at one width, which .NET emulates if the processor lacks it.</summary>
    public static void Force(int bits, Action action)
    {
        int? before = forcedBits;
        forcedBits = bits;
        try
        {
            action();
        }
        finally
        {
            forcedBits = before;
        }
    }

    public static void Run<TKernel>(TKernel kernel)
        where TKernel : struct, ISimdKernel
    {
        using var memory = new Workspace();
        switch (forcedBits ?? HardwareBits)
        {
            case 512:
                kernel.Run<Simd512>(memory);
                break;
            case 256:
                kernel.Run<Simd256>(memory);
                break;
            case 128:
                kernel.Run<Simd128>(memory);
                break;
            default:
                kernel.Run<Simd64>(memory);
                break;
        }
    }
}

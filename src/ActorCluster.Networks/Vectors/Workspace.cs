using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorCluster.Networks;

/// <summary>
/// A kernel's scratch memory, aligned to cache lines and freed all at once. It is native, so that thousands of networks
/// leave no large garbage behind them.
/// </summary>
internal sealed unsafe class Workspace : IDisposable
{
    private const int Line = 64;
    private const int ChunkBytes = 64 * 1024;

    private readonly List<nint> chunks = [];
    private byte* next;
    private long room;

    public T* Zeroed<T>(long count)
        where T : unmanaged
    {
        T* items = Take<T>(count);
        NativeMemory.Clear(items, (nuint)(count * sizeof(T)));
        return items;
    }

    /// <summary>Memory that may hold anything.</summary>
    [MethodImpl(Jit.Inline)]
    public T* Take<T>(long count)
        where T : unmanaged => (T*)TakeBytes(((count * sizeof(T)) + Line - 1) & -Line);

    public void Dispose()
    {
        foreach (nint chunk in chunks)
        {
            NativeMemory.AlignedFree((void*)chunk);
        }

        chunks.Clear();
        room = 0;
    }

    private byte* TakeBytes(long bytes)
    {
        if (bytes > room)
        {
            long size = Math.Max(bytes, ChunkBytes);
            next = (byte*)NativeMemory.AlignedAlloc((nuint)size, Line);
            chunks.Add((nint)next);
            room = size;
        }

        room -= bytes;
        next += bytes;
        return next - bytes;
    }
}

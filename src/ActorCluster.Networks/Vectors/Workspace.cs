using System.Numerics;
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

    // For each power of two, returned blocks of that size. The first word of each points to the next.
    private readonly nint[] returned = new nint[32];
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
    public T* Take<T>(long count)
        where T : unmanaged => (T*)TakeBytes(((count * sizeof(T)) + Line - 1) & -Line);

    /// <summary>Like <see cref="Take"/>, for small blocks that come and go.</summary>
    [MethodImpl(Jit.Inline)]
    public T* Rent<T>(int count)
        where T : unmanaged
    {
        int size = SizeClass(count * sizeof(T));
        nint block = returned[size];
        if (block == 0)
        {
            return (T*)TakeBytes(1L << size);
        }

        returned[size] = *(nint*)block;
        return (T*)block;
    }

    [MethodImpl(Jit.Inline)]
    public void Return<T>(T* block, int count)
        where T : unmanaged
    {
        if (count > 0)
        {
            ref nint first = ref returned[SizeClass(count * sizeof(T))];
            *(nint*)block = first;
            first = (nint)block;
        }
    }

    /// <summary>Moves a rented array, which may be empty, to one at least twice as long.</summary>
    [MethodImpl(Jit.Hot)]
    public T* Grow<T>(T* block, ref int count, int atLeast)
        where T : unmanaged
    {
        int larger = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(atLeast, 2 * count));
        T* moved = Rent<T>(larger);
        Unsafe.CopyBlock(moved, block, (uint)(count * sizeof(T)));
        Return(block, count);
        count = larger;
        return moved;
    }

    public void Dispose()
    {
        foreach (nint chunk in chunks)
        {
            NativeMemory.AlignedFree((void*)chunk);
        }

        chunks.Clear();
    }

    [MethodImpl(Jit.Inline)]
    private static int SizeClass(int bytes) => BitOperations.Log2((uint)(bytes - 1) | (Line - 1)) + 1;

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

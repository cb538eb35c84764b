using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ActorCluster.Networks;

internal readonly struct Simd512(Vector512<double> value) : ISimd<Simd512>
{
    private readonly Vector512<double> v = value;

    public bool IsZero => v.AsUInt64() == Vector512<ulong>.Zero;

    public static Simd512 operator &(Simd512 a, Simd512 b) => new(a.v & b.v);

    public static Simd512 operator |(Simd512 a, Simd512 b) => new(a.v | b.v);

    public static Simd512 operator +(Simd512 a, Simd512 b) => new(a.v + b.v);

    public static Simd512 operator *(Simd512 a, Simd512 b) => new(a.v * b.v);

    public static Simd512 Except(Simd512 a, Simd512 b) => new(Vector512.AndNot(a.v, b.v));

    public static Simd512 Repeat<T>(T lane)
        where T : unmanaged => new(Vector512.Create(lane).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static ulong AtMost<T>(Simd512 a, Simd512 b, Simd512 c)
        where T : unmanaged =>
        Vector512.LessThanOrEqual(a.v.As<double, T>(), Vector512.AddSaturate(b.v.As<double, T>(), c.v.As<double, T>()))
            .ExtractMostSignificantBits();
}

internal readonly struct Simd256(Vector256<double> value) : ISimd<Simd256>
{
    private readonly Vector256<double> v = value;

    public bool IsZero => v.AsUInt64() == Vector256<ulong>.Zero;

    public static Simd256 operator &(Simd256 a, Simd256 b) => new(a.v & b.v);

    public static Simd256 operator |(Simd256 a, Simd256 b) => new(a.v | b.v);

    public static Simd256 operator +(Simd256 a, Simd256 b) => new(a.v + b.v);

    public static Simd256 operator *(Simd256 a, Simd256 b) => new(a.v * b.v);

    public static Simd256 Except(Simd256 a, Simd256 b) => new(Vector256.AndNot(a.v, b.v));

    public static Simd256 Repeat<T>(T lane)
        where T : unmanaged => new(Vector256.Create(lane).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static ulong AtMost<T>(Simd256 a, Simd256 b, Simd256 c)
        where T : unmanaged =>
        Vector256.LessThanOrEqual(a.v.As<double, T>(), Vector256.AddSaturate(b.v.As<double, T>(), c.v.As<double, T>()))
            .ExtractMostSignificantBits();
}

internal readonly struct Simd128(Vector128<double> value) : ISimd<Simd128>
{
    private readonly Vector128<double> v = value;

    public bool IsZero => v.AsUInt64() == Vector128<ulong>.Zero;

    public static Simd128 operator &(Simd128 a, Simd128 b) => new(a.v & b.v);

    public static Simd128 operator |(Simd128 a, Simd128 b) => new(a.v | b.v);

    public static Simd128 operator +(Simd128 a, Simd128 b) => new(a.v + b.v);

    public static Simd128 operator *(Simd128 a, Simd128 b) => new(a.v * b.v);

    public static Simd128 Except(Simd128 a, Simd128 b) => new(Vector128.AndNot(a.v, b.v));

    public static Simd128 Repeat<T>(T lane)
        where T : unmanaged => new(Vector128.Create(lane).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static ulong AtMost<T>(Simd128 a, Simd128 b, Simd128 c)
        where T : unmanaged =>
        Vector128.LessThanOrEqual(a.v.As<double, T>(), Vector128.AddSaturate(b.v.As<double, T>(), c.v.As<double, T>()))
            .ExtractMostSignificantBits();
}

/// <summary>The scalar path: one machine word.</summary>
internal readonly unsafe struct Simd64(ulong value) : ISimd<Simd64>
{
    private readonly ulong v = value;

    public bool IsZero => v == 0;

    private double Real => BitConverter.UInt64BitsToDouble(v);

    public static Simd64 operator &(Simd64 a, Simd64 b) => new(a.v & b.v);

    public static Simd64 operator |(Simd64 a, Simd64 b) => new(a.v | b.v);

    public static Simd64 operator +(Simd64 a, Simd64 b) => new(BitConverter.DoubleToUInt64Bits(a.Real + b.Real));

    public static Simd64 operator *(Simd64 a, Simd64 b) => new(BitConverter.DoubleToUInt64Bits(a.Real * b.Real));

    public static Simd64 Except(Simd64 a, Simd64 b) => new(a.v & ~b.v);

    public static Simd64 Repeat<T>(T lane)
        where T : unmanaged
    {
        ulong word = 0;
        new Span<T>(&word, sizeof(ulong) / sizeof(T)).Fill(lane);
        return new(word);
    }

    [MethodImpl(Jit.Inline)]
    public static ulong AtMost<T>(Simd64 a, Simd64 b, Simd64 c)
        where T : unmanaged
    {
        ulong largest = ulong.MaxValue >> (64 - (8 * sizeof(T))), found = 0;
        for (int lane = 0; lane < sizeof(ulong) / sizeof(T); lane++)
        {
            int shift = lane * 8 * sizeof(T);
            found |= (((a.v >> shift) & largest) <= ((b.v >> shift) & largest) + ((c.v >> shift) & largest) ? 1UL : 0) << lane;
        }

        return found;
    }
}

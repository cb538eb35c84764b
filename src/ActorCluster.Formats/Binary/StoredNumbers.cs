using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace ActorCluster.Formats;

/// <summary>How a number is stored, in NumPy's terms.</summary>
/// <param name="Kind">f for floating point, i for signed, u for unsigned, c for complex.</param>
internal readonly record struct NumberType(char Kind, int Size, bool BigEndian = false)
{
    public bool IsKnown => (Kind, Size) is ('f', 2 or 4 or 8 or 16) or ('i' or 'u', 1 or 2 or 4 or 8) or ('c', 8 or 16);

    public static BadFileException Complex() => new("it holds complex numbers. Save their magnitude or their real part.");

    /// <summary>Converts whole numbers' worth of bytes, which it may reorder in place.</summary>
    public void Convert(Span<byte> bytes, Span<double> values)
    {
        int word = Kind == 'c' ? Size / 2 : Size;
        for (int at = 0; BigEndian && at < bytes.Length; at += word)
        {
            bytes.Slice(at, word).Reverse();
        }

        Widening convert = (Kind, Size) switch
        {
            ('f', 2) => Widen<Half>,
            ('f', 4) => Widen<float>,
            ('f', 8) => Widen<double>,
            ('f', _) => Extended,
            ('c', 8) => RealParts<float>,
            ('c', _) => RealParts<double>,
            ('i', 1) => Widen<sbyte>,
            ('i', 2) => Widen<short>,
            ('i', 4) => Widen<int>,
            ('i', _) => Widen<long>,
            (_, 1) => Widen<byte>,
            (_, 2) => Widen<ushort>,
            (_, 4) => Widen<uint>,
            _ => Widen<ulong>,
        };
        convert(bytes, values);
    }

    private delegate void Widening(ReadOnlySpan<byte> bytes, Span<double> values);

    private static void Widen<T>(ReadOnlySpan<byte> bytes, Span<double> values)
        where T : struct, INumberBase<T>
    {
        var numbers = MemoryMarshal.Cast<byte, T>(bytes);
        for (int i = 0; i < numbers.Length; i++)
        {
            values[i] = double.CreateTruncating(numbers[i]);
        }
    }

    private static void RealParts<T>(ReadOnlySpan<byte> bytes, Span<double> values)
        where T : struct, INumberBase<T>
    {
        var parts = MemoryMarshal.Cast<byte, T>(bytes);
        for (int i = 0; i < parts.Length; i += 2)
        {
            values[i / 2] = T.IsZero(parts[i + 1]) ? double.CreateTruncating(parts[i]) : throw Complex();
        }
    }

    /// <summary>
    /// The 80-bit numbers of x86, padded to 16 bytes. Other processors' long doubles fail the test of the leading bit.
    /// </summary>
    private static void Extended(ReadOnlySpan<byte> bytes, Span<double> values)
    {
        for (int i = 0; i < bytes.Length / 16; i++)
        {
            ulong digits = BinaryPrimitives.ReadUInt64LittleEndian(bytes[(16 * i)..]);
            int top = BinaryPrimitives.ReadUInt16LittleEndian(bytes[((16 * i) + 8)..]), exponent = top & 0x7FFF;
            double size = (exponent == 0) != (digits >> 63 == 0)
                ? throw new BadFileException("its long doubles are not x86's. Save float64.")
                : exponent < 0x7FFF ? Math.ScaleB(digits, exponent - 16383 - 63)
                : digits << 1 == 0 ? double.PositiveInfinity : double.NaN;
            values[i] = top > 0x7FFF ? -size : size;
        }
    }
}

/// <summary>Numbers that lie end to end in a stream.</summary>
internal sealed class StoredNumbers
{
    private readonly Stream stream;
    private readonly long start;
    private readonly NumberType type;

    /// <exception cref="BadFileException">The stream is too short for so many.</exception>
    public StoredNumbers(Stream stream, long start, NumberType type, long count)
    {
        (this.stream, this.start, this.type, Count) = (stream, start, type, count);
        if (start < 0 || count < 0 || count > (stream.Length - start) / type.Size)
        {
            throw BadFileException.Damaged($"it should hold {Wording.Count(count, "number")}, and ends before them");
        }
    }

    public long Count { get; }

    public long End => start + (Count * type.Size);

    public double[] ReadAll()
    {
        InputLimits.CheckTableValues(Count);
        var values = new double[Count];
        Read(0, values);
        return values;
    }

    public void Read(long first, Span<double> values)
    {
        Span<byte> block = stackalloc byte[(int)Math.Min(1 << 16, (long)values.Length * type.Size)];
        stream.Position = start + (first * type.Size);
        while (!values.IsEmpty)
        {
            int count = Math.Min(values.Length, block.Length / type.Size);
            stream.ReadExactly(block[..(count * type.Size)]);
            type.Convert(block[..(count * type.Size)], values);
            values = values[count..];
        }
    }

    /// <inheritdoc cref="SlabReader"/>
    public SlabReader Slabs(long[] stored) => (axis, first, count, values) =>
    {
        long outer = StoredArray.Size(stored[..axis]), inner = StoredArray.Size(stored[(axis + 1)..]);
        int run = count == stored[axis] ? values.Length : (int)(count * inner);
        for (long index = 0; index < outer && index * run < values.Length; index++)
        {
            Read(((index * stored[axis]) + first) * inner, values.Slice((int)(index * run), run));
        }
    };
}

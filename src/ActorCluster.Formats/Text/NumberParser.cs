using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace ActorCluster.Formats;

/// <summary>The marks that numbers were written with. One is sure if it cannot be grouping thousands, as in 1,234.</summary>
[Flags]
internal enum DecimalMarks
{
    None = 0,
    Point = 1,
    SurePoint = 2,
    Comma = 4,
    SureComma = 8,
}

internal enum CellKind
{
    Blank,
    Number,
    Missing,
    Word,
}

/// <summary>
/// Decimal text to the nearest double. Up to 19 digits become an integer, eight at a time, which one division or one wide
/// multiplication scales. The few numbers that this cannot round with certainty go to the runtime's parser.
/// It is ours because reading is mostly this: csFastFloat took 1.3 to 2.1 times as long, and the runtime 2 to 4 times.
/// </summary>
internal static class NumberParser
{
    private const int MostPlaces = 27;

    // For each power of five, the 64 leading bits of its reciprocal, and the power of two that goes with them.
    private static readonly (ulong Bits, int Shift)[] Reciprocals = MakeReciprocals();

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
            1e21, 1e22];

    /// <summary>Reads any cell. What is not a number is NaN.</summary>
    public static CellKind Read(ReadOnlySpan<byte> cell, out double value, ref DecimalMarks marks)
    {
        cell = cell.Trim(Cells.Blanks);
        if (cell.Length <= 64 && !Ascii.IsValid(cell))
        {
            cell = Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(cell).Trim().Replace('\u2212', '-').Replace('\u2013', '-'));
        }

        if (!cell.IsEmpty && Parse(cell, 0, (byte)',', out value, out var seen) == cell.Length)
        {
            marks |= seen;
            return CellKind.Number;
        }

        var bare = cell is [(byte)'+' or (byte)'-', .. var rest] ? rest : cell;
        bool infinite = Ascii.EqualsIgnoreCase(bare, "inf"u8) || Ascii.EqualsIgnoreCase(bare, "infinity"u8)
            || bare.SequenceEqual("∞"u8);
        value = !infinite ? double.NaN : cell[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
        bool missing = Ascii.EqualsIgnoreCase(bare, "nan"u8) || Ascii.EqualsIgnoreCase(cell, "na"u8)
            || Ascii.EqualsIgnoreCase(cell.TrimStart((byte)'#'), "n/a"u8);
        return infinite ? CellKind.Number : missing ? CellKind.Missing : cell is [] or [0x1A] ? CellKind.Blank : CellKind.Word;
    }

    /// <summary>
    /// Reads the number at <paramref name="start"/>, and returns where it ends: at the start, if there is none.
    /// </summary>
    /// <param name="otherMark">A decimal mark that is allowed besides the point.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Parse(ReadOnlySpan<byte> text, int start, byte otherMark, out double value, out DecimalMarks marks)
    {
        // Signs come at random, so they are taken without a branch.
        int negative = text[start] == '-' ? 1 : 0;
        int first = start + negative + (text[start] == '+' ? 1 : 0);
        ulong digits = 0;
        int at = Digits(text, first, ref digits), whole = at - first, places = 0;
        (value, marks) = (0, DecimalMarks.None);
        if (at + 1 < text.Length && (text[at] == '.' || text[at] == otherMark) && IsDigit(text[at + 1]))
        {
            int mark = at++;
            for (; at + 8 <= text.Length && TryEightDigits(text[at..], out uint eight); at += 8)
            {
                digits = (digits * 100_000_000) + eight;
            }

            at = Digits(text, at, ref digits);
            places = at - mark - 1;
            bool sure = places != 3 || whole is 0 or > 3 || text[first] == '0' || (at < text.Length && (text[at] | 32) == 'e');
            marks = (DecimalMarks)((sure ? 3 : 1) << (text[mark] == '.' ? 0 : 2));
        }
        else if (whole == 0)
        {
            return start;
        }
        else if (whole <= 18 && (at == text.Length || (text[at] != '.' && (text[at] | 32) != 'e')))
        {
            value = negative == 0 ? (long)digits : -(double)(long)digits;
            return at;
        }
        else if (at < text.Length && text[at] == '.')
        {
            at++;
        }

        int exponent = -places;
        if (at + 1 < text.Length && (text[at] | 32) == 'e')
        {
            (at, exponent) = Exponent(text, at, exponent);
        }

        value = whole + places <= 19 && digits <= 1UL << 53 && exponent is <= 0 and >= -22
            ? (long)digits / PowersOfTen[-exponent]
            : Scale(text[first..at], digits, whole + places, exponent);
        value = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) | ((long)negative << 63));
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsDigit(byte letter) => (uint)(letter - '0') <= 9;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digits(ReadOnlySpan<byte> text, int at, ref ulong digits)
    {
        for (; at < text.Length && IsDigit(text[at]); at++)
        {
            digits = (digits * 10) + (uint)(text[at] - '0');
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryEightDigits(ReadOnlySpan<byte> text, out uint number)
    {
        ulong bytes = BinaryPrimitives.ReadUInt64LittleEndian(text), ones = bytes - 0x3030303030303030;
        ulong pairs = ((ones * 10) + (ones >> 8)) & 0x00FF00FF00FF00FF;
        ulong fours = ((pairs * 100) + (pairs >> 16)) & 0x0000FFFF0000FFFF;
        number = (uint)((fours * 10_000) + (fours >> 32));
        return (((bytes + 0x4646464646464646) | ones) & 0x8080808080808080) == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int End, int Exponent) Exponent(ReadOnlySpan<byte> text, int letter, int exponent)
    {
        int first = letter + (text[letter + 1] is (byte)'-' or (byte)'+' ? 2 : 1);
        ulong size = 0;
        int end = Digits(text, first, ref size);
        return end == first || end - first > 8 ? (letter, exponent)
            : (end, exponent + (text[letter + 1] == '-' ? -(int)size : (int)size));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Scale(ReadOnlySpan<byte> text, ulong digits, int digitCount, int exponent)
    {
        for (int i = 0; digitCount > 19 && i < text.Length && text[i] is (byte)'0' or (byte)'.' or (byte)','; i++)
        {
            digitCount -= text[i] == '0' ? 1 : 0;
        }

        if (digitCount > 19 || exponent < -MostPlaces || exponent > 22 || (exponent >= 0 && digits > 1UL << 53))
        {
            return ParseExactly(text);
        }

        if (exponent >= 0 || digits == 0)
        {
            return (long)digits * PowersOfTen[Math.Max(exponent, 0)];
        }

        // The product is short of the truth by less than 2, so its rounding is in doubt only that close to halfway.
        var (reciprocal, shift) = Reciprocals[-exponent];
        int zeros = BitOperations.LeadingZeroCount(digits);
        ulong product = Math.BigMul(digits << zeros, reciprocal, out _);
        ulong half = 512UL << (int)(product >> 63);
        return (product & ((2 * half) - 1)) - half + 2 <= 3
            ? ParseExactly(text)
            : (long)(product >> 1) * BitConverter.Int64BitsToDouble((long)(1023 + 65 - zeros - shift + exponent) << 52);
    }

    private static double ParseExactly(ReadOnlySpan<byte> text) => text.Contains((byte)',')
        ? double.Parse(Encoding.ASCII.GetString(text).Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture)
        : double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    private static (ulong, int)[] MakeReciprocals()
    {
        var table = new (ulong, int)[MostPlaces + 1];
        ulong power = 1;
        for (int places = 1; places <= MostPlaces; places++)
        {
            power *= 5;
            int shift = 64 + BitOperations.Log2(power);
            table[places] = ((ulong)((UInt128.One << shift) / power), shift);
        }

        return table;
    }
}

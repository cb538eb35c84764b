using System.Buffers.Binary;
using System.Runtime.InteropServices;
using ActorCluster.Networks;

namespace ActorCluster.Studies;

/// <summary>
/// A matrix as it is stored and uploaded: a byte for the encoding, a byte for decimal places, the regions as a 16-bit
/// number, then the upper triangle, all little-endian. It takes four bytes a value wherever that loses no bit.
/// </summary>
public static class MatrixBlob
{
    private const int HeaderBytes = 4;
    private const int NotANumber = int.MinValue;
    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

    private enum Encoding : byte
    {
        Doubles = 1,
        Singles = 2,
        Decimals = 3,
    }

    public static byte[] Encode(ConnectivityMatrix matrix)
    {
        var values = matrix.Values;
        int places = DecimalPlaces(values);
        var encoding = places >= 0 ? Encoding.Decimals : FitSingles(values) ? Encoding.Singles : Encoding.Doubles;
        var blob = new byte[HeaderBytes + (values.Length * Width(encoding))];
        blob[0] = (byte)encoding;
        blob[1] = (byte)Math.Max(places, 0);
        BinaryPrimitives.WriteUInt16LittleEndian(blob.AsSpan(2), checked((ushort)matrix.Regions));
        var body = blob.AsSpan(HeaderBytes);
        for (int i = 0; i < values.Length; i++)
        {
            // One NaN and one zero, so that equal matrices have equal hashes on every processor.
            double value = double.IsNaN(values[i]) ? double.NaN : values[i] + 0.0;
            switch (encoding)
            {
                case Encoding.Decimals:
                    int scaled = double.IsNaN(value) ? NotANumber : (int)Math.Round(value * PowersOfTen[places]);
                    BinaryPrimitives.WriteInt32LittleEndian(body[(4 * i)..], scaled);
                    break;
                case Encoding.Singles:
                    BinaryPrimitives.WriteSingleLittleEndian(body[(4 * i)..], (float)value);
                    break;
                default:
                    BinaryPrimitives.WriteDoubleLittleEndian(body[(8 * i)..], value);
                    break;
            }
        }

        return blob;
    }

    /// <summary>The number of regions, after checking that the bytes are a whole matrix.</summary>
    /// <exception cref="InvalidDataException">They are not.</exception>
    public static int RegionsOf(ReadOnlySpan<byte> blob)
    {
        int regions = blob.Length < HeaderBytes ? 0 : BinaryPrimitives.ReadUInt16LittleEndian(blob[2..]);
        bool whole = regions >= 2 && Enum.IsDefined((Encoding)blob[0]) && blob[1] < PowersOfTen.Length
            && blob.Length - HeaderBytes == (long)ConnectivityMatrix.PairsOf(regions) * Width((Encoding)blob[0]);
        if (!whole)
        {
            throw new InvalidDataException("The bytes are not a stored matrix.");
        }

        return regions;
    }

    /// <exception cref="InvalidDataException">The bytes are not a whole matrix.</exception>
    public static ConnectivityMatrix Decode(ReadOnlySpan<byte> blob)
    {
        int regions = RegionsOf(blob);
        var values = GC.AllocateUninitializedArray<double>(ConnectivityMatrix.PairsOf(regions));
        var body = blob[HeaderBytes..];
        var encoding = (Encoding)blob[0];
        double scale = PowersOfTen[blob[1]];
        var whole = MemoryMarshal.Cast<byte, int>(body);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = encoding switch
            {
                Encoding.Decimals => whole[i] == NotANumber ? double.NaN : whole[i] / scale,
                Encoding.Singles => BitConverter.Int32BitsToSingle(whole[i]),
                _ => BinaryPrimitives.ReadDoubleLittleEndian(body[(8 * i)..]),
            };
        }

        return new ConnectivityMatrix(regions, values);
    }

    /// <summary>A matrix of doubles in single precision, if that holds their range. Any other bytes stay as they are.</summary>
    public static ReadOnlySpan<byte> InSingles(ReadOnlySpan<byte> blob)
    {
        if (blob is not [(byte)Encoding.Doubles, 0, _, _, .. var body]
            || body.Length != (long)ConnectivityMatrix.PairsOf(BinaryPrimitives.ReadUInt16LittleEndian(blob[2..])) * 8)
        {
            return blob;
        }

        byte[] rounded = [(byte)Encoding.Singles, .. blob[1..HeaderBytes], .. new byte[body.Length / 2]];
        return TryRound(MemoryMarshal.Cast<byte, double>(body), rounded.AsSpan(HeaderBytes)) ? rounded : blob;
    }

    /// <summary>Writes values in single precision. False if one is too large or too small for that.</summary>
    public static bool TryRound(ReadOnlySpan<double> values, Span<byte> target)
    {
        var singles = MemoryMarshal.Cast<byte, float>(target);
        for (int i = 0; i < values.Length; i++)
        {
            singles[i] = (float)values[i];
            if (double.IsNormal(values[i]) && !float.IsNormal(singles[i]))
            {
                return false;
            }
        }

        return true;
    }

    private static int Width(Encoding encoding) => encoding == Encoding.Doubles ? 8 : 4;

    /// <summary>The fewest decimal places at which every value is a 32-bit integer, or −1.</summary>
    private static int DecimalPlaces(ReadOnlySpan<double> values)
    {
        for (int places = 0; places < PowersOfTen.Length; places++)
        {
            if (FitDecimals(values, PowersOfTen[places]))
            {
                return places;
            }
        }

        return -1;
    }

    private static bool FitDecimals(ReadOnlySpan<double> values, double scale)
    {
        foreach (double value in values)
        {
            double scaled = Math.Round(value * scale);
            if (!double.IsNaN(value) && (Math.Abs(scaled) > int.MaxValue || scaled / scale != value))
            {
                return false;
            }
        }

        return true;
    }

    private static bool FitSingles(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (!double.IsNaN(value) && (float)value != value)
            {
                return false;
            }
        }

        return true;
    }
}

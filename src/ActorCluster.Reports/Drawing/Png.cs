using System.Buffers.Binary;
using System.IO.Compression;

namespace ActorCluster.Reports;

/// <summary>A picture of palette indices, as a data URL. It is far smaller than a rectangle for each cell.</summary>
internal static class Png
{
    public static string Url(byte[] pixels, int width, byte[] palette)
    {
        byte[] header = [0, 0, 0, 0, 0, 0, 0, 0, 8, 3, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), pixels.Length / width);
        using var rows = new MemoryStream();
        using (var zip = new ZLibStream(rows, CompressionLevel.Optimal))
        {
            for (int start = 0; start < pixels.Length; start += width)
            {
                zip.WriteByte(0); // No filter.
                zip.Write(pixels, start, width);
            }
        }

        using var file = new MemoryStream();
        file.Write([0x89, .. "PNG\r\n\u001A\n"u8]);
        WriteChunk(file, [.. "IHDR"u8, .. header]);
        WriteChunk(file, [.. "PLTE"u8, .. palette]);
        WriteChunk(file, [.. "IDAT"u8, .. rows.ToArray()]);
        WriteChunk(file, [.. "IEND"u8]);
        return "data:image/png;base64," + Convert.ToBase64String(file.ToArray());
    }

    /// <summary>A square picture with each pixel repeated, until its side has as many as a panel has at 300 dpi.</summary>
    public static string EnlargedUrl(byte[] pixels, int side, byte[] palette)
    {
        const int PrintedSide = 700;
        int times = (PrintedSide + side - 1) / side, width = side * times;
        var enlarged = new byte[width * width];
        for (int at = 0; at < enlarged.Length; at++)
        {
            enlarged[at] = pixels[(at / width / times * side) + (at % width / times)];
        }

        return Url(enlarged, width, palette);
    }

    /// <summary>A PNG file with its resolution and its maker written in, which Skia's encoder leaves out.</summary>
    public static byte[] Stamped(ReadOnlySpan<byte> png, int dotsPerInch, string maker)
    {
        const int HeaderEnd = 33;
        var perMetre = new byte[4];
        BinaryPrimitives.WriteInt32BigEndian(perMetre, (int)Math.Round(dotsPerInch / 0.0254));
        using var file = new MemoryStream();
        file.Write(png[..HeaderEnd]);
        WriteChunk(file, [.. "tEXtSoftware\0"u8, .. System.Text.Encoding.ASCII.GetBytes(maker)]);
        WriteChunk(file, [.. "pHYs"u8, .. perMetre, .. perMetre, 1]);
        file.Write(png[HeaderEnd..]);
        return file.ToArray();
    }

    private static void WriteChunk(MemoryStream file, byte[] typeAndData)
    {
        uint crc = uint.MaxValue;
        foreach (byte next in typeAndData)
        {
            crc ^= next;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
            }
        }

        var number = new byte[4];
        BinaryPrimitives.WriteInt32BigEndian(number, typeAndData.Length - 4);
        file.Write(number);
        file.Write(typeAndData);
        BinaryPrimitives.WriteUInt32BigEndian(number, ~crc);
        file.Write(number);
    }
}

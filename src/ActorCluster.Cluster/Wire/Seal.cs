using System.Buffers.Binary;
using Google.Protobuf;

namespace ActorCluster.Cluster;

/// <summary>What a message becomes if its bytes are damaged, or its manifest is unknown.</summary>
internal sealed record Unreadable(string Manifest);

/// <summary>
/// A checksum in front of a message, spelt as field 2047 of type fixed64. So a reader that knows no seals skips it, and a message
/// that is cut short still has it.
/// </summary>
internal static class Seal
{
    private const int Length = 10;

    private static ReadOnlySpan<byte> Tag => [0xF9, 0x7F];

    public static byte[] Wrap(string manifest, IMessage message)
    {
        var bytes = new byte[Length + message.CalculateSize()];
        message.WriteTo(bytes.AsSpan(Length));
        Tag.CopyTo(bytes);
        BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(Tag.Length), Checksum.Of(manifest, bytes.AsSpan(Length)));
        return bytes;
    }

    /// <summary>A message from before there were seals has none to break.</summary>
    public static bool IsBroken(string manifest, ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith(Tag)
        && (bytes.Length < Length
            || BinaryPrimitives.ReadInt64LittleEndian(bytes[Tag.Length..]) != Checksum.Of(manifest, bytes[Length..]));
}

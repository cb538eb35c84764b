using System.Security.Cryptography;
using System.Text;

namespace ActorCluster.Studies;

/// <summary>A hash as <c>sha256sum</c> prints it.</summary>
public static class Sha256
{
    public static string Of(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));
}

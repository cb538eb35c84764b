using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ActorCluster.Formats;

namespace ActorCluster.Server;

/// <summary>Reads certificates and keys, and names the option at fault when it cannot.</summary>
internal static class Pem
{
    public static X509Certificate2Collection Certificates(string option, string file) => Read($"{option} {file}", () =>
    {
        var certificates = new X509Certificate2Collection();
        certificates.ImportFromPemFile(file);
        return certificates.Count > 0 ? certificates : throw new CryptographicException("It holds no certificate.");
    });

    /// <param name="prefix">Of the two options: <c>--https</c> for <c>--https-cert</c> and <c>--https-key</c>.</param>
    public static X509Certificate2 Identity(string prefix, string certificateFile, string keyFile) =>
        Read($"{prefix}-cert {certificateFile} with {prefix}-key {keyFile}", () =>
        {
            // Windows cannot serve TLS with a key that was only ever in memory.
            using var pair = X509Certificate2.CreateFromPemFile(certificateFile, keyFile);
            return X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), password: null);
        });

    private static T Read<T>(string place, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InputException($"{place}: {error.Message} Give readable PEM files, and no password on a key.");
        }
    }
}

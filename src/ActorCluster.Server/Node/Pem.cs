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

    public static X509Certificate2 Identity(HttpsFiles files) =>
        Read($"--https-cert {files.CertificateFile} with --https-key {files.KeyFile}", () =>
        {
            // Windows cannot serve TLS with a key that was only ever in memory.
            using var pair = X509Certificate2.CreateFromPemFile(files.CertificateFile, files.KeyFile);
            return X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), password: null);
        });

    private static T Read<T>(string place, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InputException($"{place}: {error.Message} Give readable PEM files, and no password on a key.");
        }
    }
}

using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace ActorCluster.Client;

/// <summary>Reads certificates and keys, and names the option at fault when it cannot.</summary>
public static class Pem
{
    public static X509Certificate2Collection Certificates(string option, string file) => Read($"{option} {file}", () =>
    {
        var certificates = new X509Certificate2Collection();
        certificates.ImportFromPemFile(file);
        if (certificates.Count == 0)
        {
            throw new CryptographicException("It holds no certificate.");
        }

        return certificates;
    });

    public static X509Certificate2 Identity(string certificateFile, string keyFile) =>
        Read($"--https-cert {certificateFile} with --https-key {keyFile}", () =>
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
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InputException($"{place}: {error.Message} Give readable PEM files, and no password on a key.");
        }
    }
}

using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Akka.Remote.Hosting;
using Microsoft.Extensions.Logging;

namespace ActorCluster.Cluster;

/// <summary>
/// Nodes admit each other by the cluster's own authority alone. Names are not checked, since pods' addresses change.
/// </summary>
internal static class MutualTls
{
    /// <exception cref="InputException">The files cannot be read, or the authority did not sign the certificate.</exception>
    public static SslOptions Load(RemotingTls files, ILogger logger)
    {
        var (authorities, intermediates) = (new X509Certificate2Collection(), new X509Certificate2Collection());
        X509Certificate2 own;
        try
        {
            authorities.ImportFromPemFile(files.AuthorityFile);
            intermediates.ImportFromPemFile(files.CertificateFile);

            // Windows cannot use for TLS a key that came straight from PEM.
            using var fromPem = X509Certificate2.CreateFromPemFile(files.CertificateFile, files.KeyFile);
            own = X509CertificateLoader.LoadPkcs12(fromPem.Export(X509ContentType.Pkcs12), null);
        }
        catch (Exception error) when (
            error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"Cannot read {files.CertificateFile}, {files.KeyFile} and {files.AuthorityFile} "
                    + $"as a PEM certificate, its key and an authority: {error.Message}");
        }

        if (!IsTrusted(own, authorities, intermediates))
        {
            throw new InputException(
                $"{files.CertificateFile} has expired, or was not signed by {files.AuthorityFile}. No node would admit it.");
        }

        return new SslOptions
        {
            X509Certificate = own,
            SuppressValidation = false,
            RequireMutualAuthentication = true,
            ValidateCertificateHostname = false,
            CustomValidator = (peer, _, address, _, _) => Admits(peer, address),
        };

        bool Admits(X509Certificate2? peer, string address)
        {
            bool trusted = peer is not null && IsTrusted(peer, authorities, intermediates);
            if (!trusted)
            {
                // Akka itself refuses, and logs, a peer that has no certificate at all.
                logger.PeerRefused(address, "its certificate has expired, or is from another authority");
            }

            return trusted;
        }
    }

    private static bool IsTrusted(
        X509Certificate2 certificate, X509Certificate2Collection authorities, X509Certificate2Collection intermediates)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.ExtraStore.AddRange(intermediates);
        return chain.Build(certificate);
    }
}

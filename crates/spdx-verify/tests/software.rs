//! Published vectors, and checking folders and archives.
#![cfg(feature = "files")]
#![allow(clippy::unwrap_used)]

use std::fs;
use std::io::Write;
use std::path::Path;

use spdx_verify::model::{Algorithm, Checksum, Document, File, Package, VerificationCode};
use spdx_verify::{CodeRule, HashFunction, Manifest, Report, Scanner, Verdict, Verifier, VerifyError};

const FILES: [(&str, &str); 2] = [("a.txt", "hello\n"), ("sub/b.txt", "")];
const CODE: &str = "219c7df94ad22be03e3a1e17bdef9ea002858258";

fn folder() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("sub")).unwrap();
    for (name, content) in &FILES {
        fs::write(folder.path().join(name), content).unwrap();
    }
    folder
}

fn document() -> Document {
    let mut document = Document::default();
    let id = document.add_package(Package::new("SPDXRef-p", "p"));
    document.packages[0].verification_code.insert(VerificationCode::new(CODE)).excluded_files =
        vec!["/sbom.spdx".into()];
    for (name, content) in FILES {
        document.add_file(
            &id,
            File::new(name, format!("./{name}"))
                .with_checksum(Algorithm::Sha1, HashFunction::SHA1.digest(content.as_bytes())),
        );
    }
    document
}

fn check(document: &Document, path: &Path) -> Report {
    Verifier::new().scanner(Scanner::new().threads(3)).check_path(&Manifest::all_in(document), path).unwrap()
}

fn outcomes(report: &Report) -> Vec<String> {
    report.checks.iter().map(|check| format!("{} {}", check.outcome.as_str(), check.name)).collect()
}

#[test]
fn each_rule_gives_its_known_code() {
    let tree = Scanner::new().scan(folder().path(), &[HashFunction::SHA1]).unwrap();
    let vectors = [
        (CodeRule::Xor, "2f4b7078a4826b6b1a24f05d5b60efbe3b2a2286"),
        (CodeRule::JavaMay2011, "f4ab094421599baed68f5be5375d9513c9339578"),
        (CodeRule::JavaAugust2011, "24b37b5b610dddce8609051cc0aa74687b8a70d0"),
        (CodeRule::Spdx1_0, "18dcbb15b14a7b7c959a7214b93422ffea0b6f65"),
        (CodeRule::Spdx2, CODE),
        (CodeRule::UpperCase, "62883e6d2de4d787ed02ddce548b564025974531"),
    ];
    for (rule, code) in vectors {
        assert_eq!(tree.verification_code(rule, &["none"]).unwrap(), code, "{rule:?}");
    }
    assert_eq!(tree.verification_code(CodeRule::Spdx3, &["./a.txt", "/sub/b.txt"]).unwrap(), "0");
    assert_eq!(
        tree.verification_code(CodeRule::Spdx2, &["a.txt", "sub/b.txt"]).unwrap(),
        "da39a3ee5e6b4b0d3255bfef95601890afd80709"
    );
}

#[test]
fn each_function_gives_its_published_digest() {
    // Of `abc`, but for the last two, which are the first example of RFC 6986 and the empty input.
    let vectors = [
        ("sha1", "a9993e364706816aba3e25717850c26c9cd0d89d"),
        ("sha256", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"),
        ("sha224", "23097d223405d8228642a477bda255b32aadbce4bda0b3f7e36c9da7"),
        (
            "sha384",
            "cb00753f45a35e8bb5a03d699ac65007272c32ab0eded1631a8b605a43ff5bed8086072ba1e7cc2358baeca134c825a7",
        ),
        (
            "sha512",
            "ddaf35a193617abacc417349ae20413112e6fa4e89a97ea20a9eeee64b55d39a2192992a274fc1a836ba3c23a3feebbd454d4423643ce80e2a9ac94fa54ca49f",
        ),
        ("sha512_224", "4634270f707b6a54daae7530460842e20e37ed265ceee9a43e8924aa"),
        ("sha512_256", "53048e2681941ef99b2e29b76b4c7dabe4c2d0c634fc6d46e0e2f13107e7af23"),
        ("sha3_224", "e642824c3f8cf24ad09234ee7d3c766fc9a3a5168d0c94ad73b46fdf"),
        ("sha3_256", "3a985da74fe225b2045c172d6bd390bd855f086e3e9d525b46bfe24511431532"),
        (
            "sha3_384",
            "ec01498288516fc926459f58e2c6ad8df9b473cb0fc08c2596da7cf0e49be4b298d88cea927ac7f539f1edf228376d25",
        ),
        (
            "sha3_512",
            "b751850b1a57168a5693cd924b6b096e08f621827444f70d884f5d0240d2712e10e116e9192af3c91a7ec57647e3934057340b4cf408d5a56592f8274eec53f0",
        ),
        (
            "blake2b",
            "ba80a53f981c4d0d6a2797b69f12f6e94c212f14685ac4b74b12bb6fdbffa2d17d87c5392aab792dc252d5de4533cc9518d38aa8dbf1925ab92386edd4009923",
        ),
        ("blake2s", "508c5e8c327c14e2e1a72ba34eeb452f37458b209ed63a294d999b4c86675982"),
        ("ripemd160", "8eb208f7e05d987a9b044a8e98c6b087f15a0bfc"),
        ("sm3", "66c7f0f462eeedd9d1f2d46bdc10e4e24167c4875cf2f7a2297da02b8f4ba8e0"),
        ("md5", "900150983cd24fb0d6963f7d28e17f72"),
        ("shake128", "5881092dd818bf5cf8a3ddb793fbcba74097d5c526a6d35f97b83351940f2cc8"),
        (
            "shake256",
            "483366601360a8771c6863080cc4114d8db44530f8f1e1ee4f94ea37e78b5739d5a15bef186a5386c75744c0527e1faa9f8726e462a12a4feb06bd8801e751e4",
        ),
        ("BLAKE2b-256", "bddd813c634239723171ef3fee98579b94964e3bb1cb3e427262c8c068d52319"),
        (
            "BLAKE2b-384",
            "6f56a82c8e7ef526dfe182eb5212f7db9df1317e57815dbda46083fc30f54ee6c66ba83be64b302d7cba6ce15bb556f4",
        ),
        ("adler32", "024d0127"),
        ("md2", "da853b0d3f88d99b30283a69e6ded6bb"),
        ("md4", "a448017aaf21d8525fc10ae87aa6729d"),
        ("gost", "9d151eefd8590b89daa6ba6cb74af9275dd051026bb149a452fd84e5e57b5500"),
        ("blake3", "af1349b9f5f9a1a6a0404dea36dcc9499bcb25c9adc112b7cc9a93cae41f3262"),
    ];
    for (name, digest) in vectors {
        let input: &[u8] = match name {
            "gost" => b"012345678901234567890123456789012345678901234567890123456789012",
            "blake3" => b"",
            _ => b"abc",
        };
        assert_eq!(name.parse::<HashFunction>().unwrap().digest(input), digest, "{name}");
    }
    assert_eq!(vectors.len(), HashFunction::all().count());
    assert_eq!(
        Algorithm::all().filter(|algorithm| HashFunction::of(algorithm).is_none()).collect::<Vec<_>>(),
        [Algorithm::Md6]
    );
}

#[test]
fn changed_missing_and_unlisted_files_are_named() {
    let folder = folder();
    fs::write(folder.path().join("sbom.spdx"), "excluded").unwrap();
    assert_eq!(check(&document(), folder.path()).verdict(), Verdict::Match);
    fs::write(folder.path().join("a.txt"), "changed").unwrap();
    fs::rename(folder.path().join("sub/b.txt"), folder.path().join("c.txt")).unwrap();
    let report = check(&document(), folder.path());
    assert_eq!(
        outcomes(&report),
        [
            "changed SPDXRef-p (p)",
            "changed ./a.txt",
            "missing ./sub/b.txt",
            "not-listed ./c.txt",
            "unchecked ./sbom.spdx"
        ]
    );
    assert_eq!(report.verdict(), Verdict::Mismatch);
}

#[test]
fn archives_are_read_through_their_top_folder() {
    let mut tar = tar::Builder::new(Vec::new());
    tar.append_dir_all("p-1.0", folder().path()).unwrap();
    let tar = tar.into_inner().unwrap();
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(&tar).unwrap();
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in FILES {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    let place = tempfile::tempdir().unwrap();
    let path = place.path().join("download");
    for bytes in [gzip.finish().unwrap(), zip.finish().unwrap().into_inner()].into_iter().chain([tar]) {
        fs::write(&path, &bytes).unwrap();
        let mut document = document();
        document.packages[0].checksums = vec![
            Checksum::new(Algorithm::Sha256, HashFunction::SHA256.digest(&bytes)),
            Checksum::new(Algorithm::Md6, "00"),
        ];
        assert_eq!(
            outcomes(&check(&document, &path)),
            [
                "match SPDXRef-p (p)",
                "unchecked SPDXRef-p (p)",
                "match SPDXRef-p (p)",
                "match ./a.txt",
                "match ./sub/b.txt"
            ]
        );
        // No package checksum is in play here, so only the reading of the archive can refuse it.
        for end in [bytes.len() / 3, bytes.len() / 2] {
            fs::write(&path, &bytes[..end]).unwrap();
            assert!(Scanner::new().scan(&path, &[HashFunction::SHA1]).is_err(), "cut at {end}");
        }
    }
}

#[test]
fn no_name_in_a_document_leads_outside() {
    let folder = folder();
    let mut document = document();
    document.files[0].name = Some("../a.txt".into());
    document.files[1].name = Some(folder.path().join("a.txt").to_str().unwrap().into());
    let report = check(&document, &folder.path().join("sub"));
    assert_eq!(report.checks.iter().filter(|check| check.outcome.as_str() == "missing").count(), 2);
}

#[test]
fn nothing_to_check_is_no_pass_and_the_package_must_be_clear() {
    let mut document = document();
    let listed = |document: &Document| Verifier::new().check_listed(&Manifest::all_in(document)).unwrap();
    document.packages[0].verification_code =
        Some(VerificationCode::new("62883E6D2DE4D787ED02DDCE548B564025974531"));
    assert_eq!(
        (listed(&document).verdict(), listed(&document).checks[0].variant),
        (Verdict::Match, Some(CodeRule::UpperCase))
    );
    assert_eq!(check(&Document::default(), folder().path()).verdict(), Verdict::NothingChecked);

    document.packages.push(document.packages[0].clone());
    document.packages[1].id = "SPDXRef-q".into();
    assert_eq!(outcomes(&listed(&document)), ["match SPDXRef-p (p)", "unchecked SPDXRef-q (p)"]);
    let manifests = Manifest::all_in(&document);
    assert!(
        matches!(Verifier::new().check_path(&manifests, folder().path()), Err(VerifyError::SeveralPackages(names)) if names.len() == 2)
    );
    assert_eq!(
        Verifier::new().package("SPDXRef-q").check_path(&manifests, folder().path()).unwrap().verdict(),
        Verdict::Match
    );
}

#[cfg(unix)]
#[test]
fn links_follow_the_policy_and_pipes_never_block() {
    use std::os::unix::fs::symlink;
    let folder = folder();
    let scan = |symlinks| Scanner::new().symlinks(symlinks).scan(folder.path(), &[]);
    symlink("a.txt", folder.path().join("link")).unwrap();
    assert!(std::process::Command::new("mkfifo").arg(folder.path().join("pipe")).status().unwrap().success());
    assert_eq!(scan(spdx_verify::Symlinks::Skip).unwrap().skipped(), ["link", "pipe"]);
    assert_eq!(scan(spdx_verify::Symlinks::Follow).unwrap().files().len(), 3);
    assert!(Scanner::new().scan(folder.path().join("pipe"), &[]).is_err());
    symlink("..", folder.path().join("sub/loop")).unwrap();
    assert!(scan(spdx_verify::Symlinks::Follow).is_err() && scan(spdx_verify::Symlinks::Skip).is_ok());
}

#[cfg(unix)]
#[test]
fn a_copy_under_another_spelling_hides_no_change() {
    let mut document = document();
    document.packages[0].verification_code = None;
    for listed in ["./sub/b.txt", "sub\\b.txt"] {
        let folder = folder();
        document.files[1].name = Some(listed.into());
        assert_eq!(check(&document, folder.path()).verdict(), Verdict::Match, "{listed}");
        fs::write(folder.path().join("sub\\b.txt"), "").unwrap();
        fs::write(folder.path().join("sub/b.txt"), "changed").unwrap();
        assert_eq!(check(&document, folder.path()).verdict(), Verdict::Mismatch, "{listed}");
    }
}

#[test]
fn a_document_does_not_count_against_itself_unless_it_lists_itself() {
    let folder = folder();
    let path = folder.path().join("sub/own.json");
    fs::write(&path, "{}").unwrap();
    let verifier = Verifier::new().document(&path);
    let verdict = |document: &Document| {
        verifier.check_path(&Manifest::all_in(document), folder.path()).unwrap().verdict()
    };
    let mut document = document();
    assert_eq!(verdict(&document), Verdict::Match);
    assert_eq!(check(&document, folder.path()).verdict(), Verdict::Mismatch);
    document
        .add_file("SPDXRef-p", File::new("SPDXRef-own", "sub/own.json").with_checksum(Algorithm::Sha1, CODE));
    assert_eq!(verdict(&document), Verdict::Mismatch);
    document.packages[0].verification_code.as_mut().unwrap().excluded_files.push("sub/own.json".into());
    assert_eq!(verdict(&document), Verdict::Match);
}

#[test]
fn a_name_in_another_normal_form_is_explained() {
    let folder = folder();
    fs::rename(folder.path().join("a.txt"), folder.path().join("e\u{301}.txt")).unwrap();
    let mut document = document();
    document.files[0].name = Some("./\u{e9}.txt".into());
    let report = check(&document, folder.path());
    let missing = report.checks.iter().find(|check| check.outcome.as_str() == "missing").unwrap();
    assert!(missing.reason.as_ref().unwrap().contains("Unicode"));
}

#[test]
fn a_code_is_never_made_of_another_hash() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a"), "a").unwrap();
    let code = |functions: &[HashFunction]| {
        Scanner::new().scan(folder.path(), functions).unwrap().verification_code(CodeRule::Spdx2, &[""; 0])
    };
    assert_eq!(code(&[HashFunction::SHA256]), None);
    assert_eq!(
        code(&[HashFunction::SHA256, HashFunction::SHA1]).unwrap(),
        code(&[HashFunction::SHA1]).unwrap()
    );
    assert!(CodeRule::Spdx2.compute(&[("a", &HashFunction::SHA256.digest(b"a"))]).is_err());
}

// The real networks that are known by name. Only their addresses and checksums are shipped, never their files.

export interface SourceFile {
  /** Within its repository. */
  readonly path: string;
  readonly bytes: number;
  readonly sha256: string;
}

export interface RealNetwork {
  readonly description: string;
  readonly users: number;
  readonly edges: number;
  /** Whom to credit, and what of the network was not observed. */
  readonly credit: string;
  /** OWNER/REPOSITORY/COMMIT on GitHub. */
  readonly commit: string;
  readonly files: readonly SourceFile[];
  /** Of the network that is built from them, and of its log if it has one. */
  readonly digest: string;
  readonly logDigest?: string;
}

const LIU =
  'prepared by Liu et al., "An Experimental Evaluation of Point-of-interest Recommendation in Location-based Social Networks", VLDB 2017';

export const REAL_NETWORKS: Readonly<Record<string, RealNetwork>> = {
  "lastfm-asia": {
    description: "LastFM users in 18 countries; preferences derived",
    users: 7624,
    edges: 27_806,
    credit:
      "Rozemberczki and Sarkar, CIKM 2020. Each country is a cloud, and a user's order of the other clouds is derived from friendships, not observed.",
    commit: "benedekrozemberczki/FEATHER/045db7963fb367eb9aed6439ceea96320e8ac7cc",
    files: [
      {
        path: "new_node_level_dataset/edges/lastfm_asia_edges.csv",
        bytes: 270_447,
        sha256: "548eacff61bff564ab5007831fa4a7a30e1a3956075ffd24e43310ed33555842",
      },
      {
        path: "new_node_level_dataset/target/lastfm_asia_target.csv",
        bytes: 56_482,
        sha256: "91f19215f6eca8321feec038bd32900cf13fd4f7e041a9976cf202807c72ac16",
      },
    ],
    digest: "475e42ac57a949dda83b59a0be4ffe9f",
  },
  "yelp-us": {
    description: "Yelp users in the US, most near one cloud",
    users: 22_483,
    edges: 261_367,
    credit: `Yelp; ${LIU}. Homes are inferred from visits, and all costs are taken to be 1.`,
    commit: "rahmanidashti/LBSNDatasets/b55cccad6ad49684705cabeed81472ce03ddb2df",
    files: [
      {
        path: "Yelp/Yelp_1/Yelp_social_relations.txt",
        bytes: 2_955_816,
        sha256: "a5766f3e1e163dd64f9bbad5f6cc81e5ca939278f2361c507145de6b204fcd7b",
      },
      {
        path: "Yelp/Yelp_1/Yelp_poi_coos.txt",
        bytes: 561_591,
        sha256: "82a0d52872ecb45f9c29dc8923fe1c1d1afe19a46548bccc93a60b6dc329a5b7",
      },
      {
        path: "Yelp/Yelp_1/Yelp_tune.txt",
        bytes: 980_671,
        sha256: "f009ca74d39fa80976af2b6e83f9f7cd6931b8892912737331e6469f2d15eb8f",
      },
      {
        path: "Yelp/Yelp_1/Yelp_test.txt",
        bytes: 2_394_099,
        sha256: "bdeaf3f84b54ae5676efca7fbcbf07068e58e604b3bc2b35f9673b59338804e2",
      },
    ],
    digest: "693800802cf6a29d5d7b9da3b217ad26",
  },
  "gowalla-active": {
    description: "active Gowalla users, with costs from their visits",
    users: 16_007,
    edges: 86_637,
    credit: `Gowalla; ${LIU}. Homes are inferred from visits, and traffic is assumed to be a tenth of storage.`,
    commit: "rahmanidashti/LBSNDatasets/b55cccad6ad49684705cabeed81472ce03ddb2df",
    files: [
      {
        path: "Gowalla/Gowalla_1/Gowalla_social_relations.txt",
        bytes: 845_699,
        sha256: "b54c85a52f7a363ee6b535f347d271f5ecbcd6406fa4947d64bef59d79803550",
      },
      {
        path: "Gowalla/Gowalla_1/Gowalla_poi_coos.txt",
        bytes: 1_084_084,
        sha256: "118d0a2de7234aed54386642a8c09531e09052fd9d404639e6b1b60aa584a961",
      },
      {
        path: "Gowalla/Gowalla_1/Gowalla_tune.txt",
        bytes: 1_007_253,
        sha256: "5861ab3d3abc7369565a9546ee92e5d36251ce5d0b82fa3f070cbb7f9bd0c7f2",
      },
      {
        path: "Gowalla/Gowalla_1/Gowalla_test.txt",
        bytes: 2_210_857,
        sha256: "2dbef649f159a01979263b739ab4dfdbf8b137517960c01a53756580a7f2300e",
      },
    ],
    digest: "6d75b263bc2eabd84e9e9f920144c1ab",
  },
  "facebook-posts": {
    description: "Facebook wall posts as a log of reads; synthetic homes",
    users: 3582,
    edges: 23_963,
    credit:
      "Viswanath, Mislove, Cha and Gummadi, WOSN 2009; subset by IDEAS Lab. Wall posts stand in for reads, and homes are synthetic.",
    commit: "IdeasLabUT/Multivariate-Community-Hawkes/d90a394c5b7827e4638f19e4ff22a9ffaa6cab9b",
    files: [
      {
        path: "storage/datasets/facebook-wallposts/train_FB_event_mat.csv",
        bytes: 1_771_494,
        sha256: "c3986372bdf87892435090e32f37427559206899cbb75724f964e733131fa529",
      },
      {
        path: "storage/datasets/facebook-wallposts/test_FB_event_mat.csv",
        bytes: 445_057,
        sha256: "67fd157b3f9b55122213ffc276b26320a724816a829856590045e663596719b8",
      },
    ],
    digest: "9c05d91f54cd4891f1e37c935fd72ee2",
    logDigest: "dc686444017d220aaa4584d41233200b",
  },
};

# The files that the group `files` reads. An origin is a repository on GitHub, and the commit of the copy.
# A text's digest is taken with its line ends as LF.
oc4_subdyn:
  name: NRELOffshrBsline5MW_OC4Jacket_SubDyn.dat
  origin: OpenFAST/r-test-5 at cc0bb3bcb6
  sha256: 4ed0ed428ede8e2321464ed76be4952ec9b8d5810ffe3ff527ea50936a2fd8f3
oc4_subdyn_fast8:
  name: NRELOffshrBsline5MW_OC4Jacket_SubDyn.dat
  origin: old-NWTC/FAST at 0badc8d0f4
  sha256: 6188bdb0008dee9dd1d6587dca5fa6e19006b78a5fc6faabcc5f94325e3b8892
oc4_subdyn_manual:
  name: OC4_Jacket_SD_Input.dat
  origin: OpenFAST/openfast at 2895884d2b
  sha256: adaa05ca23ce0efc1f5a10983af74c8b53c8f6500d4b57a6c2f15fb66741abbf
oc3_subdyn:
  name: NRELOffshrBsline5MW_OC3Monopile_SubDyn.dat
  origin: OpenFAST/r-test-5 at cc0bb3bcb6
  sha256: c049bb91bc7fe9898e3e01fd05554c0ff1738f6f8e77f3249d6e95fc16e99e0f
oc3_subdyn_fast8:
  name: NRELOffshrBsline5MW_OC3Monopile_SubDyn.dat
  origin: old-NWTC/FAST at 0badc8d0f4
  sha256: 33845bc6b6fe5af29c0e9b026caa64ce006946b91b7de1f33883acf787998e78
iea15_subdyn:
  name: IEA-15-240-RWT-Monopile_SubDyn.dat
  origin: IEAWindSystems/IEA-15-240-RWT at ac5248abd8
  sha256: e214765759f6b64a5c523d4275660651615440b5dc8dd04e440c89d882e57c2c
iea22_subdyn:
  name: IEA-22-280-RWT_SubDyn.dat
  origin: IEAWindSystems/IEA-22-280-RWT at 57979ece00
  sha256: 86e823930349736e9a7621188b5c820257d451b60c700132be7ea0bad4fe5339
oc3_elastodyn:
  name: NRELOffshrBsline5MW_OC3Monopile_ElastoDyn.dat
  origin: OpenFAST/r-test-5 at cc0bb3bcb6
  sha256: 2f6b01c04a24a196e65534d9280791034590665bfe556d85b65f5f41ef9ed99e
oc3_tower:
  name: NRELOffshrBsline5MW_OC3Monopile_ElastoDyn_Tower.dat
  origin: OpenFAST/r-test-5 at cc0bb3bcb6
  sha256: 929993e7cb07696647b2d48710f4d198879d8926c5f06d735b3dffedc4dad674
nrel5_blade:
  name: NRELOffshrBsline5MW_Blade.dat
  origin: OpenFAST/r-test-5 at cc0bb3bcb6
  sha256: 1edc339c0c248380528a16db12de7e7200e12b038a6d5e481df43316d5e2a351
iea15_windio_1:
  name: IEA-15-240-RWT.yaml
  origin: IEAWindSystems/IEA-15-240-RWT at ac5248abd8
  sha256: 230f5dd6b52b376c20f64d1fb0cce74b42bdee9f0848783ddd0f508915089217
iea15_windio_2:
  name: IEA-15-240-RWT.yaml
  origin: IEAWindSystems/windIO at b2638b3706
  sha256: 3a056533a005b4b9ad936e85213688629f2b152d2c731f660ba535d350d94e5d
iea22_windio_2:
  name: IEA-22-280-RWT.yaml
  origin: IEAWindSystems/windIO at b2638b3706
  sha256: 507817d0c326f0e9bca9d57708677c30a32188362f3a07c730eb341a05ed5409
oc4_run:
  name: Test21*.outb
  origin: old-NWTC/FAST, as run on 3 November 2016
  sha256: 108981fcf70cd28c4ff79f32c985810f7243510cd7baf850f8d522a3ee89d416
oc3_run:
  name: nrel5mw_oc3_sample.outb
  origin: an unpublished run of OpenFAST 4.0.5
  sha256: 36726e3ff916790bc276f8635a9408e2d44b3b01fe1facbe97796fa9169e9f96
oc3_run_text:
  name: nrel5mw_oc3_sample.out
  origin: an unpublished run of OpenFAST 4.0.5
  sha256: ea645851e520ae92fd236e2b841effd17eb35a603bd1a983a1b0950d2c9bf488

import { testExamples } from "./examples.ts";

testExamples([
  [
    "(list (+ 1\\2 1\\3) (* 2\\3 3) (- 1\\2 0.25) (+ 1.0s0 1) (+ 1.0s0 1.0) (* 0 -1) (- 0.0))",
    "(5\\6 2 0.25 2.0s0 2.0 0 0.0)",
  ],
  [
    "(list (* (complex 0 1) (complex 0 1)) (cli:// (complex 1 2) (complex 3 4)) (abs (complex 3 4)) (sqrt -4))",
    "(-1 11\\25+2\\25i 5.0 0.0+2.0i)",
  ],
  [
    "(list (\\ -3 2) (mod -2 5) (mod 5.5 -2) (gcd) (gcd -4 6) (lcm 4 6) (max 1 2.5 2) (≠ 1 2 1) (<))",
    "(-1 3 -0.5 0 2 12 2.5 NIL T)",
  ],
  ["(list (round 5 2) (round -2.5) (fix 1e20) (ceiling 1\\3) (fround 2.5s0))", "(2 -2 100000000000000000000 1 2.0s0)"],
  [
    "(list (expt 2 -2) (expt 2\\3 2) (expt 2.0 0) (expt 4 0.5) (expt -1 (1+ (expt 10 30))) (expt (complex 0 1) 3))",
    "(1\\4 4\\9 1.0 2.0 -1 0-1i)",
  ],
  [
    "(list (log 1000 10) (round (log (expt 10 500) 10)) (sind 180) (cosd 180) (signum -2.5) (isqrt (1- (expt 10 40))))",
    "(3.0 500 0.0 -1.0 -1.0 99999999999999999999)",
  ],
  [
    "(mapcar #'(lambda (x) (round (* x 4) pi)) (list (atan -1 1) (atan2 -1 1) (atan 1) (phase -4) (acos 0)))",
    "(7 -1 1 4 2)",
  ],
  [
    "(let ((z (complex 0.3 0.4))) (loop for (f g) in '((sin asin) (cos acos) (tan atan) (sinh asinh) (cosh acosh) (tanh atanh) (exp log)) always (< (abs (- z (funcall g (funcall f z)))) 1e-12)))",
    "T",
  ],
  [
    "(list (multiple-value-list (decode-float -6.0)) (scale-float 3 -1) (float-sign -1.0s0 35.5) (rationalize pi 10) (rationalize -0.75))",
    "((0.75 3 -1.0) 1.5 -35.5 22\\7 -3\\4)",
  ],
  [
    "(list (> (+ 1.0 single-float-epsilon) 1) (< (- 1.0 single-float-negative-epsilon) 1) (float (%div (1+ (expt 10 400)) (expt 10 399))))",
    "(T T 10.0)",
  ],
  [
    "(list (boole boole-andc1 12 10) (boole boole-1 12 10) (logeqv) (haipart #o777000 3) (haipart -13 -2) (haulong -8) (logbitp 70 -1))",
    "(2 12 -1 7 1 4 T)",
  ],
  [
    "(list (dpb #o23 (byte 6 3) #o4567) (deposit-field #o230 (byte 6 3) #o4567) (%logldb (byte 25 0) -1) (%24-bit-plus #o77777777 2))",
    "(2207 2207 -1 1)",
  ],
  [
    "(let* ((a (make-random-state t)) (b (make-random-state a))) (= (random (expt 10 30) a) (random (expt 10 30) b)))",
    "T",
  ],
  [
    "(let ((state (si:random-create-array 71 35 1)) (counts (make-array 4 :initial-element 0))) (dotimes (i 4000) (incf (aref counts (random 4 state)))) (cli:every #'(lambda (n) (< 900 n 1100)) counts))",
    "T",
  ],
  [
    "(list (math:determinant (make-array '(2 2) :initial-contents '((1 2) (3 4)))) (math:list-2d-array (math:invert-matrix (math:fill-2d-array (make-array '(2 2)) '((1 2) (3 4))))))",
    "(-2 ((-2 1) (3\\2 -1\\2)))",
  ],
  [
    "(let ((m (make-array '(2 3) :initial-contents '((1 2 3) (4 5 6))))) (list (math:list-2d-array (math:multiply-matrices m (math:transpose-matrix m))) (listarray (math:multiply-matrices m (vector 1 0 1)))))",
    "(((14 32) (32 77)) (4 10))",
  ],
  ["(math:invert-matrix (make-array '(2 2) :initial-element 1))", /singular/],
  ["(expt 7 (expt 10 9))", /the limit for an integer/],
  ["(ash 1 (expt 10 12))", /the limit for an integer/],
  ["(do ((n 3 (* n n))) (nil))", /the limit for an integer/],
  ["(do ((x 2\\3 (* x x))) (nil))", /the limit for a ratio/],
  [
    "(list (char-font (%logdpb 3 %%ch-font #/a)) (select-processor (:cadr 1) (:lambda 2)) (* 0.0 2) (< 1 1.5))",
    "(3 2 0.0 T)",
  ],
  [
    "(let* ((a (make-random-state t)) (b (read-from-string (prin1-to-string a)))) (= (random 1.0 a) (random 1.0 b)))",
    "T",
  ],
  [
    "(list (tv:kbd-mouse-p (tv:make-mouse-char 2 1)) (= (tv:make-mouse-char 2 1) #\\mouse-r-2) (tv:kbd-mouse-p 65))",
    "(T T NIL)",
  ],
  ["(* 1s30 1s30)", /too large for a short float/],
  ["(expt 0 -1)", /negative power/],
  ["(log 0)", /no logarithm/],
  ["(mod 1 0)", /by zero/],
  ["(random 0)", /a positive integer or float/],
]);

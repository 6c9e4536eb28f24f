;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; Looking at a stack group from a program. Here a frame is a number, which counts from 0 at the outermost call.
;;; A call has no frame until its arguments are ready, so every frame is active.

(defun sg-frames (sg)
  "The frames of SG, innermost first, as its own code would see them."
  (let ((frames (si:%backtrace sg)))
    (if (eq sg current-stack-group) (cddr frames) frames)))

(defun sg-frame (sg frame)
  (let ((frames (si:%backtrace sg)))
    (or (and (integerp frame) (< -1 frame (length frames)) (nth (- (length frames) frame 1) frames))
        (ferror nil "~S has no frame ~S." sg frame))))

(defun sg-innermost-active (sg)
  "The innermost frame of SG. If that is running, the frame of the caller of this function."
  (let ((frames (sg-frames sg)))
    (and frames (1- (length frames)))))

(defun sg-next-active (sg frame)
  "The frame that called FRAME, or NIL."
  (sg-frame sg frame)
  (and (plusp frame) (1- frame)))

(defun sg-previous-active (sg frame)
  "The frame that FRAME called, or NIL. Given NIL, the outermost frame."
  (let ((next (if frame (1+ frame) 0)))
    (and (< next (length (sg-frames sg))) next)))

(deff sg-innermost-open #'sg-innermost-active)
(deff sg-next-open #'sg-next-active)
(deff sg-previous-open #'sg-previous-active)

(defun sg-frame-active-p (sg frame)
  "True if the function of FRAME has been entered, as it has for every frame of SG."
  (not (null (sg-frame sg frame))))

(defun sg-out-to-interesting-active (sg frame)
  "FRAME, or else the nearest older one that is not of the system's own machinery."
  (and frame (loop for each from frame downto 0
                   when (interesting-frame-p (sg-frame sg each)) return each)))

(defun sg-next-interesting-active (sg frame)
  "Like SG-NEXT-ACTIVE, passing over the system's own machinery."
  (sg-out-to-interesting-active sg (sg-next-active sg frame)))

(defun sg-previous-interesting-active (sg frame)
  "Like SG-PREVIOUS-ACTIVE, passing over the system's own machinery."
  (loop with frames = (reverse (sg-frames sg))
        for each from (if frame (1+ frame) 0) below (length frames)
        when (interesting-frame-p (nth each frames)) return each))

(defun spread-arguments (frame)
  (let ((arguments (frame-variables frame :argument)))
    (remq (rest-argument frame arguments) arguments)))

(defun rest-argument (frame arguments)
  (let ((name (rest-arg-name (si:%frame-function frame))))
    (and name (assq name arguments))))

(defun numbered-variable (variables n kind)
  (let ((location (cdr (or (nth n variables) (ferror nil "That frame has no ~A ~D." kind n)))))
    (values (contents location) location)))

(defun sg-frame-number-of-spread-args (sg frame)
  "How many arguments FRAME has, apart from its rest argument."
  (length (spread-arguments (sg-frame sg frame))))

(defun sg-frame-arg-value (sg frame n)
  "The argument of FRAME numbered N, and a locative to it."
  (numbered-variable (spread-arguments (sg-frame sg frame)) n "argument"))

(defun sg-frame-rest-arg-value (sg frame)
  "The rest argument of FRAME, and whether its function has one."
  (let* ((frame (sg-frame sg frame))
         (rest (rest-argument frame (frame-variables frame :argument))))
    (values (and rest (contents (cdr rest))) (not (null rest)) nil)))

(defun sg-frame-number-of-locals (sg frame)
  "How many local variables are in scope in FRAME."
  (length (frame-variables (sg-frame sg frame) :local)))

(defun sg-frame-local-value (sg frame n)
  "The local variable of FRAME numbered N, and a locative to it."
  (numbered-variable (frame-variables (sg-frame sg frame) :local) n "local variable"))

(defun symeval-in-stack-group (symbol sg &optional frame as-if-current)
  "The value of the special variable SYMBOL in SG, or in one FRAME of it, and a locative to it. NILs if it is void."
  (declare (ignore as-if-current))
  (if (null frame)
      (si:%symeval-in-stack-group symbol sg)
    (let ((location (special-location-in-frame symbol (sg-frame sg frame))))
      (if (location-boundp location) (values (contents location) location) (values nil nil)))))

;;; The names in a function

(defun arg-name (function arg-number)
  "The name of FUNCTION's argument numbered ARG-NUMBER, or NIL. A rest argument has no number."
  (nth arg-number (loop for parameter in (arglist function t)
                        until (memq parameter '(&rest &body &key &aux))
                        unless (memq parameter lambda-list-keywords)
                          collect (if (consp parameter) (car parameter) parameter))))

(defun rest-arg-name (function)
  "The name of FUNCTION's rest argument, or NIL."
  (car (subset-not #'(lambda (parameter) (memq parameter lambda-list-keywords)) (memq '&rest (arglist function t)))))

(defun local-name (function local-number)
  "The name of FUNCTION's local variable numbered LOCAL-NUMBER, or NIL. A rest argument is number 0."
  (nth local-number (%local-names (si:function-of function))))

;;; Room

(defvar pdl-grow-ratio 1.5
  "The factor by which proceeding from an overflow raises the limit on the depth of the stack.")

(defflavor pdl-overflow-error () (error))

(defsignal sys:pdl-overflow pdl-overflow-error (pdl-name)
  "The stack has grown too deep, usually by endless recursion.")

(define-proceed-type pdl-overflow-error :grow-pdl "Allow the stack to grow deeper, and go on.")

(defmethod (pdl-overflow-error :trap-proceed-types) ()
  (and (< (%stack-limit) (nth-value 1 (%stack-limit))) '(:grow-pdl)))

(defmethod (pdl-overflow-error :proceed-from-trap) (&rest ignore)
  (%stack-limit (ceiling (* (%stack-limit) (max pdl-grow-ratio 1.1)))))

(defun require-pdl-room (regpdl-space specpdl-space)
  "Raises the limit on this stack's depth, if need be, so that REGPDL-SPACE more calls fit. Bindings have no limit."
  (declare (ignore specpdl-space))
  (%stack-limit (max (%stack-limit) (+ (length (si:%backtrace)) regpdl-space)))
  nil)

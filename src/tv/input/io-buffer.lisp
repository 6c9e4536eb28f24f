;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; I/O buffers: rings of characters and blips between one process and another.

(defstruct (io-buffer (:type :named-array-leader) :conc-name (:constructor construct-io-buffer))
  "A ring of input. It is empty when the two pointers are equal, so one slot always stays unused."
  size (input-pointer 0) (output-pointer 0) input-function output-function state plist
  last-input-process last-output-process record)

(defconst io-buffer-record-length 60 "How many of the last characters read an I//O buffer remembers.")

(defsubst io-buffer-record-pointer (record)
  "The index in an I//O buffer's RECORD of the last character read."
  (array-leader record 1))

(defun make-io-buffer (size &optional input-function output-function plist state)
  "An empty I//O buffer with SIZE slots. Its functions see each character on its way in and out."
  (check-type size (integer 2))
  (construct-io-buffer :make-array (:length size)
                       size size input-function input-function output-function output-function plist plist state state
                       record (make-array io-buffer-record-length :leader-list (list 0 (1- io-buffer-record-length)))))

(defselect ((:property io-buffer named-structure-invoke) ignore)
  (:print-self (buffer stream &rest ignore)
    (si:printing-random-object (buffer stream)
      (format stream "IO-BUFFER ~D waiting" (length (io-buffer-contents buffer))))))

(defun io-buffer-step (buffer pointer step)
  "The index that is STEP slots round BUFFER from POINTER."
  (mod (+ pointer step) (io-buffer-size buffer)))

(defun io-buffer-empty-p (buffer)
  "True if BUFFER holds nothing."
  (= (io-buffer-input-pointer buffer) (io-buffer-output-pointer buffer)))

(defun io-buffer-full-p (buffer)
  "True if BUFFER has no room."
  (= (io-buffer-step buffer (io-buffer-input-pointer buffer) 1) (io-buffer-output-pointer buffer)))

(defun io-buffer-contents (buffer)
  "A list of what BUFFER holds, the next to be read first."
  (loop for index = (io-buffer-output-pointer buffer) then (io-buffer-step buffer index 1)
        until (= index (io-buffer-input-pointer buffer))
        collect (aref buffer index)))

(defun io-buffer-clear (buffer)
  "Empties BUFFER."
  (without-interrupts
    (setf (io-buffer-input-pointer buffer) 0
          (io-buffer-output-pointer buffer) 0)
    t))

(defun io-buffer-store (buffer item)
  "Adds ITEM at the end of BUFFER, which has room."
  (aset item buffer (io-buffer-input-pointer buffer))
  (setf (io-buffer-input-pointer buffer) (io-buffer-step buffer (io-buffer-input-pointer buffer) 1)))

(defun io-buffer-take (buffer)
  "Removes and returns the first item of BUFFER, which is not empty."
  (let ((index (io-buffer-output-pointer buffer)))
    (setf (io-buffer-output-pointer buffer) (io-buffer-step buffer index 1))
    (shiftf (aref buffer index) nil)))

(defun io-buffer-peek (buffer)
  "The first item of BUFFER, which is not empty."
  (aref buffer (io-buffer-output-pointer buffer)))

(defun io-buffer-take-input (buffer)
  "Like IO-BUFFER-TAKE, but of pasted text it takes only as much as the reader wants."
  (let ((item (io-buffer-peek buffer)))
    (if (typep item 'paste)
        (prog1 (take-from-paste item)
               (when (paste-empty-p item)
                 (io-buffer-take buffer)))
      (io-buffer-take buffer))))

(defun io-buffer-make-room (buffer)
  "Enlarges BUFFER if it is full. Keyboard input can neither wait nor be dropped."
  (without-interrupts
    (when (io-buffer-full-p buffer)
      (let ((items (io-buffer-contents buffer)))
        (adjust-array-size buffer (setf (io-buffer-size buffer) (* 2 (io-buffer-size buffer))))
        (io-buffer-clear buffer)
        (dolist (item items)
          (io-buffer-store buffer item))))))

(defun io-buffer-can-put-p (buffer)
  "True if IO-BUFFER-PUT would not have to wait."
  (and (memq (io-buffer-state buffer) '(nil :input)) (not (io-buffer-full-p buffer))))

(defun io-buffer-can-get-p (buffer)
  "True if BUFFER holds something that may be removed."
  (and (memq (io-buffer-state buffer) '(nil :output)) (not (io-buffer-empty-p buffer))))

(defun io-buffer-filter (function buffer item)
  "ITEM as BUFFER's input or output FUNCTION translates it, and whether it is to be discarded."
  (if function
      (funcall function buffer item)
      (values item nil)))

(defun io-buffer-put (buffer item &optional no-hang-p)
  "Adds ITEM to BUFFER and returns T. If it cannot, waits, or with NO-HANG-P returns NIL."
  (without-interrupts
    (unless no-hang-p
      (process-wait "Buffer Full" #'io-buffer-can-put-p buffer))
    (when (io-buffer-can-put-p buffer)
      (multiple-value-bind (translation discard-p) (io-buffer-filter (io-buffer-input-function buffer) buffer item)
        (unless discard-p
          (io-buffer-make-room buffer)
          (io-buffer-store buffer translation)))
      (setf (io-buffer-last-input-process buffer) current-process)
      t)))

(defun io-buffer-force (buffer item)
  "Adds ITEM to BUFFER, enlarging that if need be."
  (without-interrupts
    (io-buffer-make-room buffer)
    (io-buffer-put buffer item)))

(defun io-buffer-deliver (buffer item)
  "Passes ITEM through BUFFER's output function and records it. Returns it, and whether it was discarded."
  (setf (io-buffer-last-output-process buffer) current-process)
  (multiple-value-bind (translation discard-p) (io-buffer-filter (io-buffer-output-function buffer) buffer item)
    (unless discard-p
      (let ((record (io-buffer-record buffer)))
        (aset translation record (step-io-buffer-record record 1))))
    (values translation discard-p)))

(defun step-io-buffer-record (record step)
  "Moves RECORD's pointer round by STEP, and returns it."
  (setf (io-buffer-record-pointer record) (mod (+ (io-buffer-record-pointer record) step) (array-length record))))

(defun io-buffer-get-from (buffer source-function no-hang-p whostate)
  "Reads through BUFFER from whichever I//O buffer SOURCE-FUNCTION returns for it. That returns NIL if none is ready."
  (do-forever
    (multiple-value-bind (item discard-p)
        (io-buffer-deliver buffer
                           (without-interrupts
                             (unless no-hang-p
                               (process-wait whostate source-function buffer))
                             (io-buffer-take-input (or (funcall source-function buffer) (return nil)))))
      (unless discard-p
        (return item)))))

(defun io-buffer-get (buffer &optional no-hang-p)
  "Removes and returns the next item of BUFFER. If there is none, waits, or with NO-HANG-P returns NIL."
  (io-buffer-get-from buffer #'(lambda (buffer) (and (io-buffer-can-get-p buffer) buffer)) no-hang-p "Buffer Empty"))

(defun io-buffer-push (buffer item)
  "Makes ITEM the next to be removed from BUFFER."
  (without-interrupts
    (io-buffer-make-room buffer)
    (aset item buffer
          (setf (io-buffer-output-pointer buffer) (io-buffer-step buffer (io-buffer-output-pointer buffer) -1)))
    item))

(defun io-buffer-push-paste (buffer string &optional (start 0))
  "Makes STRING, from START on, the next to be read from BUFFER, as if it had been pasted."
  (when (< start (string-length string))
    (io-buffer-push buffer (make-paste string start))))

(defun io-buffer-unget (buffer item)
  "Puts back ITEM, which must be what was last removed from BUFFER."
  (let* ((record (io-buffer-record buffer))
         (last (aref record (io-buffer-record-pointer record))))
    (unless (or (eql item last) (and (numberp item) (numberp last) (= item last)))
      (ferror nil "~S cannot be put back: the last input read was ~S." item last))
    (step-io-buffer-record record -1)
    (io-buffer-push buffer item)))

(defun process-typeahead (buffer function)
  "Replaces each item of BUFFER by FUNCTION's value for it, or removes it if that is NIL."
  (without-interrupts
    (let ((items (loop for item in (io-buffer-contents buffer)
                       collect (if (typep item 'paste) item (funcall function item)))))
      (io-buffer-clear buffer)
      (dolist (item items)
        (when item
          (io-buffer-store buffer item))))))
